<?xml version="1.0" encoding="UTF-8"?>
<!-- Text-case (specification: Text-case, Sentence Case Conversion, Title Case Conversion). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
  <!ENTITY join "&#x82;">
  <!ENTITY inner-quote "&#x86;">
  <!ENTITY nocase "&#x87;">
  <!ENTITY end-nocase "&#x88;">
  <!ENTITY initial "&#x8C;">
  <!ENTITY term "&#x8A;">
  <!ENTITY apart "&#x8F;">
  <!ENTITY mark "&#x80;[^&#x81;]*&#x81;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:markup="urn:nbst2xslt:markup"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- The single words of the schema's stop-words.json, and three that the test suite adds. -->
  <xsl:variable name="csl:stop-words" as="document-node()"><xsl:document><words for="
      a about above across afore after against al along alongside amid amidst among amongst an and
      anenst apropos apud around as aside astride at athwart atop barring before behind below beneath
      beside besides between beyond but by c ca circa de despite down during et except for forenenst
      from given in inside into lest like modulo near next nor notwithstanding of off on onto or out
      over per plus pro qua sans since so than the through throughout thru thruout till to toward
      towards under underneath until unto up upon v van versus via vis von vs with within without yet"/>
  </xsl:document></xsl:variable>

  <xsl:function name="csl:text-case" as="xs:string?">
    <xsl:param name="case" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if (not($text)) then $text
        else if ($case = ('uppercase', 'lowercase')) then csl:one-case($case, $text, $item, $cite)
        else if ($case eq 'title') then csl:title-case($text, $item, $cite)
        else if ($case eq 'title-term') then csl:capitalize-title($text)
        else if ($case eq 'sentence') then csl:sentence-case($text, $item, $cite)
        else if ($case eq 'capitalize-all') then csl:capitalize-all($text)
        else csl:capitalize-first($text)"/>
  </xsl:function>

  <!-- Marked text in pieces. The even ones are words, and spans that keep their case. -->
  <xsl:function name="csl:words" as="xs:string*">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="tokenize(
        if (contains($text, '&nocase;'))
        then replace(replace($text, '(&mark;)|(&nocase;[^&end-nocase;]*&end-nocase;|[\p{L}\p{N}][\p{L}\p{N}\p{M}’]*)',
                             '$1&initial;$2&initial;'), '&initial;&initial;', '')
        else string-join(for $piece in tokenize($text, '&close;') return concat(
          replace(substring-before(concat($piece, '&open;'), '&open;'), '[\p{L}\p{N}][\p{L}\p{N}\p{M}’]*', '&initial;$0&initial;'),
          '&open;'[contains($piece, '&open;')], substring-after($piece, '&open;')), '&close;'),
        '&initial;')"/>
  </xsl:function>

  <xsl:function name="csl:capitalize" as="xs:string">
    <xsl:param name="word" as="xs:string"/>
    <xsl:sequence select="if ($word eq lower-case($word))
                          then concat(upper-case(substring($word, 1, 1)), substring($word, 2)) else $word"/>
  </xsl:function>

  <!-- Only the first word is read. It stays as it is if it has a capital, or must keep its case. -->
  <xsl:function name="csl:capitalize-first" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:variable name="rest" as="xs:string" select="
        if ($text) then replace($text, '^(&mark;|[\p{P}\p{S}\p{Z}\p{Cf}\s&join;-&inner-quote;&end-nocase;-&term;&apart;])+', '') else ''"/>
    <xsl:sequence select="
        if (not($text) or not(matches($rest, '^\p{Ll}')) or matches($rest, '^[\p{L}\p{N}\p{M}’]*\p{Lu}')) then $text
        else concat(substring($text, 1, string-length($text) - string-length($rest)),
                    upper-case(substring($rest, 1, 1)), substring($rest, 2))"/>
  </xsl:function>

  <xsl:function name="csl:capitalize-all" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:variable name="pieces" as="xs:string*" select="csl:words($text)"/>
    <xsl:sequence select="if (not($text)) then $text else string-join(for $at in 1 to count($pieces)
        return if ($at mod 2) then $pieces[$at] else csl:capitalize($pieces[$at]), '')"/>
  </xsl:function>

  <!-- Turkish and Azerbaijani pair the dotted and the dotless i in their own way. -->
  <xsl:function name="csl:one-case" as="xs:string">
    <xsl:param name="case" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="turkic" as="xs:boolean"
        select="matches(($item/@language, $item/language, $cite/@locale)[1], '^(tr|az)(-|$)')"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="&nocase;[^&end-nocase;]*&end-nocase;|&mark;">
        <xsl:matching-substring><xsl:sequence select="."/></xsl:matching-substring>
        <xsl:non-matching-substring>
          <xsl:sequence select="if ($case eq 'uppercase') then upper-case(if ($turkic) then translate(., 'i', 'İ') else .)
                                else lower-case(if ($turkic) then translate(., 'Iİ', 'ıi') else .)"/>
        </xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <!-- A term whose case the style has set gets no capital at the start of a note. -->
    <xsl:sequence select="translate(string-join($pieces, ''), '&term;', '')"/>
  </xsl:function>

  <!-- The same pairing, for a term that is about to get a capital. -->
  <xsl:function name="csl:dotted-capital" as="xs:string?">
    <xsl:param name="term" as="xs:string?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($term and substring-before($cite/@locale, '-') = ('tr', 'az'))
                          then replace($term, '^(&term;?)i', '$1İ') else $term"/>
  </xsl:function>

  <!-- Words such as "DNA" and "iPad" stay, unless all the text is in capitals. -->
  <xsl:function name="csl:sentence-case" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="pieces" as="xs:string*" select="csl:words(
        if (matches(csl:plain($text), '\p{Ll}')) then $text else csl:one-case('lowercase', $text, $item, $cite))"/>
    <xsl:sequence select="string-join(for $at in 1 to count($pieces), $piece in $pieces[$at] return
        if ($at eq 2) then csl:capitalize($piece)
        else if ($at mod 2 eq 0 and matches($piece, '^\p{Lu}\P{Lu}*$')) then lower-case($piece)
        else $piece, '')"/>
  </xsl:function>

  <!-- Only English is changed. Most journals' names have no word that could be. -->
  <xsl:function name="csl:title-case" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($text and starts-with(lower-case(($item/@language, $item/language, $cite/@locale)[1]), 'en')
                              and matches(concat(' ', csl:plain($text)), '\P{L}\p{Ll}'))
                          then csl:capitalize-title($text) else $text"/>
  </xsl:function>

  <!-- No word is lowered, since it may be part of a name. -->
  <xsl:function name="csl:capitalize-title" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*" select="csl:words($text)"/>
    <xsl:sequence select="string-join(for $at in 1 to count($pieces), $word in $pieces[$at] return
        if ($at mod 2 or $word ne lower-case($word)) then $word
        else if ($at eq 2 or $pieces[$at - 1] ne ' ' and matches(csl:plain($pieces[$at - 1]), '[:?!]'))
        then csl:capitalize($word)
        else if (substring($word, 2, 1) = ('', '’') or ends-with($pieces[$at - 1], '.')) then $word
        else if ($at lt count($pieces) - 1 and key('markup:row', $word, $csl:stop-words)) then $word
        else csl:capitalize($word), '')"/>
  </xsl:function>

</xsl:stylesheet>
