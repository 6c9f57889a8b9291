<?xml version="1.0" encoding="UTF-8"?>
<!-- The last pass over marked text: punctuation where pieces meet, and quotation marks
     (specification: Quotes, Locale Options; the rules for merging are the test suite's). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY join "&#x82;">
  <!ENTITY quote "&#x83;">
  <!ENTITY unquote "&#x84;">
  <!ENTITY inner-quote "&#x86;">
  <!ENTITY nocase "&#x87;">
  <!ENTITY end-nocase "&#x88;">
  <!ENTITY year "&#x89;">
  <!ENTITY term "&#x8A;">
  <!ENTITY apart "&#x8F;">
  <!ENTITY soft "&nocase;&end-nocase;&year;&term;">
  <!ENTITY initial "&#x8C;">
  <!ENTITY mark "&#x80;[^&#x81;]*&#x81;">
  <!ENTITY signs "&#x82;-&#x9F;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- The result has marks, but no signs. -->
  <xsl:function name="csl:finish" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="translate(
        if (not(contains($text, '&unquote;'))) then csl:merge($text)
        else csl:quotation-marks(
          if (csl:setting('punctuation-in-quote', $csl:locale)) then csl:move-into-quotes(csl:merge($text))
          else csl:merge($text), $cite),
        '&join;&nocase;&end-nocase;&year;&term;&apart;', '')"/>
  </xsl:function>

  <xsl:function name="csl:apart" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if ($text) then concat($text, '&apart;') else $text"/>
  </xsl:function>

  <!-- The shape of a text, in which a comma stands for all punctuation but the period, shows which
       searches are needed. Other punctuation after a period never merges with it. -->
  <xsl:function name="csl:merge" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="shape" as="xs:string"
        select="translate(csl:without-marks($text), ';:!?&join;&quote;&unquote;&inner-quote;&soft;&apart;', ',,,,')"/>
    <xsl:variable name="spaced" as="xs:string" select="if (contains($shape, '  ')) then csl:merge-spaces($text) else $text"/>
    <xsl:sequence select="
        if (contains($shape, ',,') or contains($shape, ',.') or contains($shape, '...')) then csl:merge-punctuation($spaced)
        else if (contains($shape, '..')) then replace($spaced, '\.((&mark;|[&join;&unquote;&soft;&apart;])+)\.', '.$1')
        else $spaced"/>
  </xsl:function>

  <!-- Across marks and signs, a repeated space goes, unless formatting starts or ends between the two. -->
  <xsl:function name="csl:merge-spaces" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex=" ((&mark;|[&join;&nocase;-&term;])+ )+">
        <xsl:matching-substring>
          <xsl:sequence select="if (contains(., '&open;font ')) then . else concat(' ', replace(., '(&mark;)| ', '$1'))"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="string-join($pieces, '')"/>
  </xsl:function>

  <!-- Find the runs of punctuation with marks or signs between them. -->
  <xsl:function name="csl:merge-punctuation" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="[.,;:!?]((&mark;|[&signs;])+[.,;:!?])+">
        <xsl:matching-substring><xsl:sequence select="csl:merge-run(.)"/></xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="string-join($pieces, '')"/>
  </xsl:function>

  <!-- A repeated punctuation mark goes; so does a period or colon after a stronger mark, and a colon or
       semicolon before "!" or "?". -->
  <xsl:function name="csl:merge-run" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="merged" as="xs:string" select="replace($text, concat(
        '(([.,;:!?])(&mark;|[&join;&unquote;&nocase;-&term;&apart;])+)\2',
        '|([;:!?](&mark;|[&join;&unquote;&nocase;-&term;])+)[.:]',
        '|[:;]((&mark;|[&join;&nocase;-&term;])+[!?])'), '$1$4$6')"/>
    <xsl:sequence select="if ($merged eq $text) then $text else csl:merge-run($merged)"/>
  </xsl:function>

  <xsl:function name="csl:move-into-quotes" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="moved" as="xs:string" select="replace($text,
        '&unquote;((&mark;|[&unquote;&nocase;-&term;&apart;])*&join;(&mark;|[&join;&unquote;&nocase;-&term;&apart;])*)([.,!?])',
        '&join;$4&unquote;$1')"/>
    <xsl:sequence select="if ($moved eq $text) then $text else csl:move-into-quotes(csl:merge($moved))"/>
  </xsl:function>

  <!-- Outer and inner marks alternate. Each outermost quotation is replaced on its own. -->
  <xsl:function name="csl:quotation-marks" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="pieces" as="xs:string*"
        select="tokenize(replace($text, '[&quote;&inner-quote;&unquote;]', '&initial;$0'), '&initial;')"/>
    <xsl:sequence select="string-join(($pieces[1], csl:alternate($pieces, 2, (), $cite)), '')"/>
  </xsl:function>

  <!-- Each piece starts with a sign. $levels has the term for each open quotation, the last first. -->
  <xsl:function name="csl:alternate" as="xs:string*">
    <xsl:param name="pieces" as="xs:string*"/>
    <xsl:param name="at" as="xs:integer"/>
    <xsl:param name="levels" as="xs:string*"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="level" as="xs:string" select="
        if (starts-with($pieces[$at], '&unquote;')) then ($levels, 'quote')[1]
        else if ($levels[1] = 'quote' or empty($levels) and starts-with($pieces[$at], '&inner-quote;'))
        then 'inner-quote' else 'quote'"/>
    <xsl:sequence select="
        if ($at gt count($pieces)) then ()
        else if (starts-with($pieces[$at], '&unquote;'))
        then (csl:term(concat('close-', $level), $cite), substring($pieces[$at], 2),
              csl:alternate($pieces, $at + 1, subsequence($levels, 2), $cite))
        else (csl:term(concat('open-', $level), $cite), substring($pieces[$at], 2),
              csl:alternate($pieces, $at + 1, ($level, $levels), $cite))"/>
  </xsl:function>

  <!-- A term that comes before any word or number, but for the reference's own, gets a capital. -->
  <xsl:function name="csl:capitalize-term" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="
        if (contains($text, '&term;') and not(matches(csl:plain(
          csl:replace-marked('var citation-number', substring-before($text, '&term;'), '')), '[\p{L}\p{N}]')))
        then concat(substring-before($text, '&term;'), csl:capitalize-first(substring-after($text, '&term;')))
        else $text"/>
  </xsl:function>

</xsl:stylesheet>
