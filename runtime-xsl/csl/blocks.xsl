<?xml version="1.0" encoding="UTF-8"?>
<!-- References that are laid out in blocks (specification: Display, Whitespace). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
  <!ENTITY join "&#x82;">
  <!ENTITY initial "&#x8C;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- second-field-align: the first output goes in the margin, and the rest beside it. -->
  <xsl:function name="csl:align" as="xs:string?">
    <xsl:param name="parts" as="xs:string*"/>
    <xsl:variable name="present" as="xs:string*" select="$parts[.]"/>
    <xsl:sequence select="
        if (not($present[2]) or $present[contains(., '&open;display left-margin')]) then csl:join($present, '')
        else concat(csl:nest('display left-margin', $present[1]),
                    csl:nest('display right-inline', csl:join(subsequence($present, 2), '')))"/>
  </xsl:function>

  <!-- A layout's affixes go inside its first and last blocks, and its formatting inside each. -->
  <xsl:function name="csl:enclose" as="xs:string">
    <xsl:param name="prefix" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="suffix" as="xs:string"/>
    <xsl:param name="font" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*"
        select="tokenize(replace($text, '&open;display [^&close;]*&close;', '&initial;$0&initial;'), '&initial;')"/>
    <xsl:variable name="inked" as="xs:integer*" select="for $at in 1 to count($pieces) return $at[$at mod 2][csl:plain($pieces[$at])]"/>
    <xsl:variable name="affixed" as="xs:string*" select="for $at in 1 to count($pieces) return
        if ($at = $inked) then csl:affix($prefix[$at eq $inked[1]], $pieces[$at], $suffix[$at eq $inked[last()]])
        else $pieces[$at]"/>
    <xsl:sequence select="csl:format-blocks(string-join($affixed, ''), $font)"/>
  </xsl:function>

  <!-- A block that starts inside other formatting cannot be split off, and is formatted with it. -->
  <xsl:function name="csl:format-blocks" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="font" as="xs:string"/>
    <xsl:variable name="label" as="xs:string" select="concat('display ', csl:first-label('display', $text))"/>
    <xsl:variable name="mark" as="xs:string" select="concat('&open;', $label, '&close;')"/>
    <xsl:sequence select="
        if (not($font)) then $text
        else if (not(contains($text, $mark)) or translate(substring-before($text, $mark), '&join;', ''))
        then csl:nest(concat('font ', $font), $text)
        else concat(csl:mark($label, csl:nest(concat('font ', $font), csl:marked($label, $text))),
                    csl:format-blocks(substring-after(substring-after($text, $mark), $mark), $font))"/>
  </xsl:function>

</xsl:stylesheet>
