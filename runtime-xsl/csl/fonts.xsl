<?xml version="1.0" encoding="UTF-8"?>
<!-- Formatting (specification: Formatting). A word names one value of one attribute, as in
     "style=italic". The style's formatting is absolute; that in the data reverses what is round it. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- The text under a mark of the kind font or toggle. -->
  <xsl:template name="csl:formatted">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="words" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="fonts" as="xs:string*" select="()" tunnel="yes"/>
    <xsl:choose>
      <!-- Most formatting is italics in upright text. -->
      <xsl:when test="$words eq 'style=italic' and empty($fonts)">
        <m:font style="italic">
          <xsl:call-template name="csl:markup">
            <xsl:with-param name="text" select="$text"/>
            <xsl:with-param name="fonts" select="$words" tunnel="yes"/>
          </xsl:call-template>
        </m:font>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="csl:font">
          <xsl:with-param name="words" select="
              (if ($kind eq 'toggle') then csl:toggled($words, $fonts) else tokenize($words, ' '))[csl:changes-font(., $fonts)]"/>
          <xsl:with-param name="text" select="$text"/>
        </xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:function name="csl:toggled" as="xs:string+">
    <xsl:param name="toggle" as="xs:string"/>
    <xsl:param name="fonts" as="xs:string*"/>
    <xsl:variable name="word" as="xs:string" select="
        if ($toggle eq 'emph') then 'style=italic' else if ($toggle eq 'bold') then 'weight=bold' else 'variant=small-caps'"/>
    <xsl:sequence select="if ($toggle eq 'nodecor') then ('style=normal', 'weight=normal', 'variant=normal')
                          else if ($word = $fonts) then concat(substring-before($word, '='), '=normal') else $word"/>
  </xsl:function>

  <xsl:function name="csl:changes-font" as="xs:boolean">
    <xsl:param name="word" as="xs:string"/>
    <xsl:param name="fonts" as="xs:string*"/>
    <xsl:sequence select="
        if (csl:is-plain-font($word)) then exists($fonts[starts-with(., substring-before($word, '='))])
        else starts-with($word, 'align=') or not($word = $fonts)"/>
  </xsl:function>

  <xsl:function name="csl:is-plain-font" as="xs:boolean">
    <xsl:param name="word" as="xs:string"/>
    <xsl:sequence select="substring-after($word, '=') = ('normal', 'none', 'baseline')"/>
  </xsl:function>

  <!-- An element for each word, the first outermost. -->
  <xsl:template name="csl:font">
    <xsl:param name="words" as="xs:string*"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="fonts" as="xs:string*" select="()" tunnel="yes"/>
    <xsl:variable name="name" as="xs:string" select="substring-before($words[1], '=')"/>
    <xsl:variable name="value" as="xs:string" select="substring-after($words[1], '=')"/>
    <xsl:choose>
      <xsl:when test="empty($words)">
        <xsl:call-template name="csl:markup"><xsl:with-param name="text" select="$text"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:element name="m:{if ($value = ('sup', 'sub')) then $value else 'font'}">
          <xsl:if test="not($value = ('sup', 'sub'))"><xsl:attribute name="{$name}" select="$value"/></xsl:if>
          <xsl:call-template name="csl:font">
            <xsl:with-param name="words" select="subsequence($words, 2)"/>
            <xsl:with-param name="text" select="$text"/>
            <xsl:with-param name="fonts" tunnel="yes"
                select="$fonts[not(starts-with(., $name))], $words[1][not(csl:is-plain-font(.))]"/>
          </xsl:call-template>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
