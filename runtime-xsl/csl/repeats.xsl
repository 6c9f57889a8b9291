<?xml version="1.0" encoding="UTF-8"?>
<!-- Names that repeat those of the reference before (specification: Reference Grouping). -->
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

  <xsl:function name="csl:substitute-repeats" as="xs:string*">
    <xsl:param name="texts" as="xs:string*"/>
    <xsl:param name="cites" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="lists" as="xs:string*" select="for $text in $texts return csl:first-list($text)"/>
    <xsl:for-each select="$cites">
      <xsl:variable name="at" as="xs:integer" select="position()"/>
      <xsl:variable name="text" as="xs:string" select="$texts[$at]"/>
      <xsl:variable name="list" as="xs:string" select="$lists[$at]"/>
      <xsl:variable name="before" as="xs:string" select="string($lists[$at - 1])"/>
      <xsl:variable name="complete" as="xs:boolean" select="$list and csl:plain($list) eq csl:plain($before)"/>
      <xsl:variable name="replaced" as="xs:string?" select="
          if (not($complete or $list and starts-with($csl:repeat-rule, 'partial'))) then ()
          else if ($csl:repeat-rule eq 'complete-all' or empty(csl:split-names($list)[2]))
          then $csl:repeat-substitute[$complete]
          else csl:substitute-each(csl:split-names($list), csl:split-names($before))"/>
      <xsl:variable name="names" as="xs:string" select="csl:first-names($text)"/>
      <xsl:variable name="new-names" as="xs:string"
          select="concat(substring-before($names, $list), '&join;', $replaced, substring-after($names, $list))"/>
      <!-- Where nothing is left, the delimiters and affixes round the names must go too. -->
      <xsl:sequence select="
          if (empty($replaced)) then $text
          else if (not(csl:plain($new-names))) then csl:render-reference(csl:item-of(., $items), csl:without-names($text, .))
          else csl:replace-marked(concat('names ', csl:first-label('names', $text)), $text, $new-names)"/>
    </xsl:for-each>
  </xsl:function>

  <!-- The first list of names with its mark, but without its label; or all that stands in for it,
       if that has a variable. -->
  <xsl:function name="csl:first-list" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="names" as="xs:string" select="csl:first-names($text)"/>
    <xsl:variable name="label" as="xs:string" select="concat('var ', csl:first-label('var', $names))"/>
    <xsl:variable name="list" as="xs:string" select="csl:marked($label, $names)"/>
    <xsl:sequence select="if (matches($list, '&open;(person|org)&close;')) then csl:mark($label, $list)
                          else if ($list) then $names else ''"/>
  </xsl:function>

  <!-- A list in pieces, of which the even ones are names. -->
  <xsl:function name="csl:split-names" as="xs:string*">
    <xsl:param name="list" as="xs:string"/>
    <xsl:sequence select="tokenize(replace($list, '(&open;(person|org)&close;).*?\1', '&initial;$0&initial;', 's'), '&initial;')"/>
  </xsl:function>

  <xsl:function name="csl:substitute-each" as="xs:string">
    <xsl:param name="pieces" as="xs:string*"/>
    <xsl:param name="before" as="xs:string*"/>
    <xsl:variable name="end" as="xs:integer" select="(
        for $at in 1 to count($pieces) idiv 2 return (2 * $at)[
          csl:plain($pieces[2 * $at]) ne csl:plain($before[2 * $at]) or $at gt 1 and $csl:repeat-rule eq 'partial-first'],
        count($pieces))[1]"/>
    <xsl:sequence select="string-join(for $at in 1 to count($pieces)
        return if ($at mod 2 eq 0 and $at lt $end) then $csl:repeat-substitute else $pieces[$at], '')"/>
  </xsl:function>

</xsl:stylesheet>
