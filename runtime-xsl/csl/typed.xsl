<?xml version="1.0" encoding="UTF-8"?>
<!-- Quotation marks, apostrophes and tags as they are typed in data, values and affixes of cites. -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
  <!ENTITY quote "&#x83;">
  <!ENTITY unquote "&#x84;">
  <!ENTITY inner-quote "&#x86;">
  <!ENTITY nocase "&#x87;">
  <!ENTITY mark "&#x80;[^&#x81;]*&#x81;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- Paired quotation marks become signs, so that they can nest and take the locale's form. -->
  <xsl:function name="csl:typography" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="spaced" as="xs:string" select="
        if (some $pair in (' ;', ' :', ' ?', ' !', ' »', '« ') satisfies contains($text, $pair))
        then csl:narrow-spaces($text) else $text"/>
    <xsl:sequence select="
        if (matches($spaced, '[&quot;''«»‘‚“„]')) then translate(csl:pair-quotes($spaced, $cite), '''', '’') else $spaced"/>
  </xsl:function>

  <!-- The spaces of French punctuation must not break. -->
  <xsl:function name="csl:narrow-spaces" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="&mark;|« | [;:?!»]">
        <xsl:matching-substring>
          <xsl:sequence select="if (starts-with(., '&open;')) then . else translate(., ' ', '&#x202F;')"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="string-join($pieces, '')"/>
  </xsl:function>

  <xsl:function name="csl:pair-quotes" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="straight" as="xs:string"
        select="csl:pair(csl:pair($text, '&quot;', '&quot;', '&quote;'), '''', '''', '&quote;')"/>
    <!-- A reference in another language may be typed with the list's marks, or with its own. -->
    <xsl:sequence select="csl:pair-in($cite/@locale,
        if ($cite/@locale = $csl:locale) then $straight else csl:pair-in($csl:locale, $straight))"/>
  </xsl:function>

  <xsl:function name="csl:pair-in" as="xs:string">
    <xsl:param name="locale" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="outer" as="xs:string"
        select="csl:pair($text, csl:setting('open-quote', $locale), csl:setting('close-quote', $locale), '&quote;')"/>
    <xsl:sequence select="csl:pair($outer, csl:setting('open-inner-quote', $locale),
                                   csl:setting('close-inner-quote', $locale), '&inner-quote;')"/>
  </xsl:function>

  <!-- A quotation opens at the start of a word, and closes at the end of one. Inside it, the closing
       character can also be an apostrophe. -->
  <xsl:function name="csl:pair" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="open" as="xs:string"/>
    <xsl:param name="close" as="xs:string"/>
    <xsl:param name="sign" as="xs:string"/>
    <xsl:variable name="paired" as="xs:string" select="
        if (contains($text, $open) and matches(concat($open, $close), '^[&quot;''«»‘-‟‹›]{2}$'))
        then replace($text, concat('(^|[\s(\[/—–&#xA0;&close;&quote;&inner-quote;&nocase;''&quot;])', $open,
                                   '([^\s', $close, ']([^', $open, $close, ']|\w', $close, '\w)*)', $close,
                                   '($|[\p{P}\p{S}\p{Z}\p{Cc}])'),
                     concat('$1', $sign, '$2&unquote;$4'))
        else $text"/>
    <xsl:sequence select="if ($paired eq $text or matches($paired, '\s&unquote;'))
                          then $text else csl:pair($paired, $open, $close, $sign)"/>
  </xsl:function>

  <!-- A text that may hold the tags of CSL's rich text: a value, a locator, or a cite's affix. -->
  <xsl:function name="csl:typed" as="xs:string">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="csl:typography(csl:tags(csl:clean($text)), $cite)"/>
  </xsl:function>

  <!-- Replace pairs of tags by marks, the innermost first. -->
  <xsl:function name="csl:tags" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="&lt;(i|b|sc|sup|sub|span)( [^&lt;>]*)?>([^&lt;]*)&lt;/\1>">
        <xsl:matching-substring>
          <xsl:variable name="tag" as="xs:string" select="concat(regex-group(1), regex-group(2))"/>
          <xsl:variable name="content" as="xs:string" select="regex-group(3)"/>
          <xsl:sequence select="
              if ($tag eq 'i') then csl:nest('toggle emph', $content)
              else if ($tag eq 'b') then csl:nest('toggle bold', $content)
              else if ($tag = ('sup', 'sub')) then csl:nest(concat('font align=', $tag), csl:keep-case($content))
              else if (matches($tag, '^sc$|small-caps')) then csl:nest('toggle smallcaps', csl:keep-case($content))
              else if (contains($tag, 'nodecor')) then csl:nest('toggle nodecor', csl:keep-case($content))
              else if (contains($tag, 'nocase')) then csl:keep-case($content)
              else $content"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:variable name="replaced" as="xs:string" select="if (contains($text, '&lt;')) then string-join($pieces, '') else $text"/>
    <xsl:sequence select="if ($replaced eq $text) then $text else csl:tags($replaced)"/>
  </xsl:function>

</xsl:stylesheet>
