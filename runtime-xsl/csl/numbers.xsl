<?xml version="1.0" encoding="UTF-8"?>
<!-- Number variables and their labels (specification: Number, Label, Ordinal Suffixes). -->
<!DOCTYPE xsl:stylesheet [
  <!-- A number may have letters before and after it, or be a Roman numeral. -->
  <!ENTITY number "(\p{L}*\d[\p{L}\d]*|[ivxlcdm]+|[IVXLCDM]+)">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- The English abbreviations that can name another kind of locator inside a value. -->
  <xsl:variable name="csl:embedded-labels" as="xs:string" select="'
      app=appendix art=article-locator bk=book ch=chapter chap=chapter col=column eq=equation fig=figure
      fol=folio l=line n=note no=issue op=opus p=page pp=page para=paragraph pt=part sec=section
      sv=sub-verbo tbl=table v=verse vol=volume vrs=verse '"/>

  <xsl:function name="csl:is-numeric" as="xs:boolean">
    <xsl:param name="variable" as="element()?"/>
    <xsl:sequence select="$variable and matches($variable,
        '^\s*\p{L}*\d+\p{L}*(\s*(,?\s*(&amp;|and )|,|-+|–)\s*\p{L}*\d+\p{L}*)*\s*$')"/>
  </xsl:function>

  <!-- A number variable in cs:number or cs:text. -->
  <xsl:function name="csl:number" as="xs:string">
    <xsl:param name="variable" as="element()?"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($variable) then csl:mark-variable(name($variable), csl:number-text($variable, $form, $cite))
                          else ''"/>
  </xsl:function>

  <!-- What is left without the digits tells the usual values, a number and a range, from the others. -->
  <xsl:function name="csl:number-text" as="xs:string">
    <xsl:param name="variable" as="element()"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="text" as="xs:string" select="string($variable)"/>
    <xsl:variable name="rest" as="xs:string" select="translate($text, '0123456789', '')"/>
    <xsl:sequence select="
        if ($text and not($rest)) then csl:one-number($text, $form, name($variable), $cite)
        else if ($form eq 'numeric' and $rest = ('-', '–') and substring-before($text, $rest) and substring-after($text, $rest))
        then csl:plain-range(substring-before($text, $rest), substring-after($text, $rest),
                             ($variable/@label, name($variable))[1], $cite)
        else if ($variable/*) then csl:rich($variable, $cite)
        else if ($form eq 'numeric' and matches($text, '^[0-9A-Za-z]+(, [0-9A-Za-z]+)*$')) then $text
        else csl:typography(csl:numbers(normalize-space(csl:clean($text)), $variable, $form, $cite), $cite)"/>
  </xsl:function>

  <!-- A list of numbers and ranges. After an embedded label, numbers are of that label's kind. -->
  <xsl:function name="csl:numbers" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="variable" as="element()"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="kind" as="xs:string" select="string(($variable/@label, name($variable))[1])"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="(^|, )([a-z]+)\. (\d[\p{{L}}\p{{N}}\-–]*)">
        <xsl:matching-substring>
          <xsl:variable name="label" as="xs:string" select="csl:embedded-label(regex-group(2))"/>
          <xsl:sequence select="
              if ($label and (regex-group(1) or $variable/self::locator))
              then (regex-group(1), csl:term(concat($label, ' short'), csl:is-several(regex-group(3), $cite), $cite),
                    ' ', csl:number-list(regex-group(3), 'numeric', $label, $cite))
              else ."/>
        </xsl:matching-substring>
        <xsl:non-matching-substring>
          <xsl:sequence select="csl:number-list(., $form, $kind, $cite)"/>
        </xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="replace(string-join($pieces, ''), '[\\&#xFDD0;]-', '-')"/>
  </xsl:function>

  <xsl:function name="csl:embedded-label" as="xs:string">
    <xsl:param name="abbreviation" as="xs:string"/>
    <xsl:sequence select="substring-before(substring-after($csl:embedded-labels, concat(' ', $abbreviation, '=')), ' ')"/>
  </xsl:function>

  <!-- Only content that is all numbers takes the form; ranges are tidied in any. -->
  <xsl:function name="csl:number-list" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="numeric" as="xs:boolean"
        select="matches($text, '^&number;( ?(,|&amp;|-|–|(, )?and) ?&number;)*$')"/>
    <xsl:variable name="shown" as="xs:string" select="if ($numeric) then $form else 'numeric'"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="([\p{{L}}\d.:]+)( ?(-+|–) ?([\p{{L}}\d.:]+))?| ?[,&amp;] ?">
        <xsl:matching-substring>
          <xsl:sequence select="
              if (regex-group(2)) then csl:range(regex-group(1), regex-group(4), ., $shown, $kind, $cite)
              else if (regex-group(1)) then csl:one-number(., $shown, $kind, $cite)
              else if (not($numeric) or . eq ',' and matches($text, '^\d+(,\d\d\d)+$')) then .
              else if (contains(., ',')) then ', '
              else concat(' ', csl:ampersand($cite), ' ')"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="string-join($pieces, '')"/>
  </xsl:function>

  <xsl:function name="csl:ampersand" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="(csl:term('and symbol', $cite)[. ne csl:term('and', $cite)], '&amp;')[1]"/>
  </xsl:function>

  <!-- Two numbers make a range if they have the same prefix. $typed is the text that they came from. -->
  <xsl:function name="csl:range" as="xs:string">
    <xsl:param name="first" as="xs:string"/>
    <xsl:param name="last" as="xs:string"/>
    <xsl:param name="typed" as="xs:string"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="both" as="xs:string" select="concat($first, ' ', $last)"/>
    <xsl:sequence select="
        if ($kind eq 'page' and matches($both, '^(.*[^0-9]|)[0-9]+ \1[0-9]+$'))
        then csl:plain-range($first, $last, $kind, $cite)
        else if (matches($both, '^(\p{L}*)\d+\p{L}* \1\d+\p{L}*$|^[ivxlcdm]+ [ivxlcdm]+$|^[IVXLCDM]+ [IVXLCDM]+$')
                 or $cite/locator[@label = $kind] and matches($both, '^\d\S* \d'))
        then concat(csl:one-number($first, $form, $kind, $cite), csl:range-dash($kind, $cite),
                    csl:one-number($last, $form, $kind, $cite))
        else if (matches($both, '\d.* .*\d')) then translate($typed, ' ', '')
        else $typed"/>
  </xsl:function>

  <xsl:function name="csl:plain-range" as="xs:string">
    <xsl:param name="first" as="xs:string"/>
    <xsl:param name="last" as="xs:string"/>
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="concat($first, csl:range-dash($kind, $cite),
        if ($kind ne 'page' or not($csl:page-range-format)
            or $csl:page-range-format eq 'expanded' and string-length($last) ge string-length($first))
        then $last else csl:last-page($first, $last))"/>
  </xsl:function>

  <!-- As in citeproc-js, pages keep the list's dash in any language, unless that is a mere hyphen. -->
  <xsl:function name="csl:range-dash" as="xs:string">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($kind eq 'page' and $csl:list-dash ne '-') then $csl:list-dash
                          else (csl:term('page-range-delimiter', $cite)[.], '–')[1]"/>
  </xsl:function>

  <xsl:variable name="csl:list-dash" as="xs:string" select="(csl:setting('page-range-delimiter', $csl:locale)[.], '–')[1]"/>

  <xsl:function name="csl:one-number" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="noun" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:choose>
      <xsl:when test="$form eq 'numeric' or not(matches($text, '^[1-9][0-9]{0,8}$'))"><xsl:sequence select="$text"/></xsl:when>
      <xsl:when test="$form eq 'roman'">
        <xsl:variable name="numeral" as="text()"><xsl:number value="$text" format="i"/></xsl:variable>
        <xsl:sequence select="if (xs:integer($text) = (1 to 3999)) then string($numeral) else $text"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="csl:ordinal(xs:integer($text), $form, $noun, $cite)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- An ordinal agrees with the gender of its noun. In the table of terms, an ordinal's name says
       which digits it must match. -->
  <xsl:function name="csl:ordinal" as="xs:string">
    <xsl:param name="number" as="xs:integer"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="noun" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="genders" as="xs:string+" select="csl:find-term(concat($noun, ' gender'), $cite)/concat(' ', @single), ''"/>
    <xsl:variable name="long" as="element()?" select="(for $gender in $genders[$form eq 'long-ordinal']
        return csl:find-term(concat('long-ordinal ', $number, $gender), $cite))[1]"/>
    <xsl:variable name="names" as="xs:string+" select="
        concat('ordinal whole-number ', $number), concat('ordinal last-two-digits ', $number mod 100),
        concat('ordinal last-digit ', $number mod 10), 'ordinal'"/>
    <xsl:sequence select="if ($long) then string($long/@single) else concat($number,
        (for $name in $names, $gender in $genders return csl:find-term(concat($name, $gender), $cite))[1]/@single)"/>
  </xsl:function>

  <xsl:function name="csl:first-page" as="element()?">
    <xsl:param name="item" as="element()"/>
    <xsl:sequence select="($item/page-first,
        $item/page/csl:variable('page-first', replace(normalize-space(), '(.) ?[\-–,&amp;].*', '$1')))[1]"/>
  </xsl:function>

  <!-- A cs:label. $form is empty for the long form, and else starts with a space. -->
  <xsl:function name="csl:label" as="xs:string">
    <xsl:param name="variable" as="element()?"/>
    <xsl:param name="form" as="xs:string"/>
    <xsl:param name="plural" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if (not($variable) or $variable/self::locator[csl:embedded-label(substring-before(., '. '))]) then ''
        else csl:term(concat(($variable/@label, name($variable))[1], $form),
          if ($plural ne 'contextual') then $plural eq 'always'
          else if (starts-with(name($variable), 'number-of-') and number($variable) gt 1) then true()
          else csl:is-several(replace($variable, ', [a-z]+\. .*', ''), $cite), $cite)"/>
  </xsl:function>

  <!-- Whether a text starts with more than one number. -->
  <xsl:function name="csl:is-several" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="matches($text, '^[0-9]+[\-–][0-9]') or not(matches($text, '^[0-9]+(,[0-9]{3})*$')) and matches(
        replace($text, concat(',? (and|', replace(csl:term('and', $cite), '\W', '.'), ') '), ','),
        '^\s*(\p{L}*\d[\p{L}\d.:]*|[ivxlcdm]+|[IVXLCDM]+)\s*[,;&amp;\-–]+[\s&amp;]*(\p{L}*\d|([ivxlcdm]+|[IVXLCDM]+)($|\P{L}))')"/>
  </xsl:function>

  <!-- The end of a page range, in the style's format (specification: Appendix V). -->
  <xsl:function name="csl:last-page" as="xs:string">
    <xsl:param name="first" as="xs:string"/>
    <xsl:param name="last" as="xs:string"/>
    <xsl:variable name="from" as="xs:string" select="tokenize($first, '[^0-9]')[last()]"/>
    <xsl:variable name="given" as="xs:string" select="tokenize($last, '[^0-9]')[last()]"/>
    <xsl:variable name="length" as="xs:integer" select="string-length($from)"/>
    <xsl:variable name="to" as="xs:string" select="concat(substring($from, 1, $length - string-length($given)), $given)"/>
    <xsl:variable name="changed" as="xs:integer" select="
        count((1 to $length)[substring($from, 1, .) ne substring($to, 1, .)])"/>
    <xsl:variable name="digits" as="xs:integer" select="
        if ($csl:page-range-format eq 'minimal') then $changed
        else if ($csl:page-range-format eq 'minimal-two') then max(($changed, 2))
        else if (number($from) lt 100 or ends-with($from, '00')) then $length
        else if ($csl:page-range-format ne 'chicago-16' and $length eq 4 and $changed ge 3) then $length
        else if (matches($from, '0.$')) then $changed
        else max(($changed, 2))"/>
    <xsl:sequence select="
        if (number($to) le number($from)) then $last
        else if ($csl:page-range-format eq 'expanded' or string-length($to) gt $length)
        then concat(substring($first, 1, string-length($first) - $length), $to)
        else substring($to, $length - $digits + 1)"/>
  </xsl:function>

</xsl:stylesheet>
