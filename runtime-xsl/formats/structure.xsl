<?xml version="1.0" encoding="UTF-8"?>
<!-- The regular form of fields and names: they are lifted out of the fonts, links and languages around
     them. The tunnel parameter $tag is the language of the current node. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:markup="urn:nbst2xslt:markup">

  <!-- Any element can be arranged; the rules after this one are short cuts for the usual ones. -->
  <xsl:template match="*" mode="markup:structure">
    <xsl:param name="tag" as="xs:string" tunnel="yes"/>
    <xsl:call-template name="markup:arrange">
      <xsl:with-param name="nodes" select="."/>
      <xsl:with-param name="marked" select="$tag"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="m:newblock" mode="markup:structure">
    <xsl:text> </xsl:text>
  </xsl:template>

  <xsl:template match="m:group | m:tex[@name]" mode="markup:structure">
    <xsl:apply-templates mode="markup:structure"/>
  </xsl:template>

  <xsl:template match="m:field[not(.//m:lang)] | m:reference/m:display" mode="markup:structure">
    <xsl:copy copy-namespaces="no">
      <xsl:copy-of select="@name, @kind, @summary"/>
      <xsl:apply-templates mode="markup:structure"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="m:person[not(*[* or not(self::m:part)] or contains(., '&#xA0;'))]" mode="markup:structure">
    <xsl:copy-of select="." copy-namespaces="no"/>
  </xsl:template>

  <xsl:template match="m:emph[not(*)] | m:font[not(*)] | m:link[not(*)]" mode="markup:structure">
    <xsl:sequence select="markup:wrap(text(), .)"/>
  </xsl:template>

  <xsl:template match="m:emph[m:field[not(*)]][not(node()[2])] | m:font[m:field[not(*)]][not(node()[2])]"
      mode="markup:structure">
    <m:field><xsl:sequence select="m:field/@name, markup:wrap(m:field/text(), .)"/></m:field>
  </xsl:template>

  <xsl:template match="m:font[@style = 'italic'][not(@*[2] or node()[2])][m:field[@name and text() and not(*)]]"
      mode="markup:structure" priority="1">
    <m:field name="{m:field/@name}"><m:font name="italic"><xsl:value-of select="."/></m:font></m:field>
  </xsl:template>

  <xsl:function name="markup:is-structure" as="xs:boolean">
    <xsl:param name="node" as="node()"/>
    <xsl:sequence select="exists($node
        [self::m:field or self::m:person or self::m:org or self::m:etal or self::m:part]
        [not(ancestor::m:part or ancestor::m:org or ancestor::m:etal)]
        [exists(self::m:part) = exists(ancestor::m:person)])"/>
  </xsl:function>

  <!-- Lifts structure out of the elements around it ($wrappers), which go around its text instead.
       $marked is the language that the output is in so far. -->
  <xsl:template name="markup:arrange" as="node()*">
    <xsl:param name="nodes" as="node()*" select="node()"/>
    <xsl:param name="wrappers" as="element()*" select="()"/>
    <xsl:param name="marked" as="xs:string"/>
    <xsl:param name="tag" as="xs:string" tunnel="yes"/>
    <xsl:param name="markup:keep-own" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:for-each-group select="$nodes" group-adjacent="
        if (descendant-or-self::*[markup:is-structure(.)]) then position() else 0">
      <xsl:choose>
        <xsl:when test="not(current-grouping-key())">
          <xsl:variable name="run" as="node()*">
            <xsl:apply-templates select="current-group()" mode="markup:inline"/>
          </xsl:variable>
          <xsl:sequence select="markup:in-language(markup:wrap($run, $wrappers), $tag, $marked)"/>
        </xsl:when>
        <xsl:when test="markup:is-structure(.)">
          <xsl:variable name="whole" as="xs:boolean"
              select="self::m:person or self::m:org or self::m:field and not(.//*[markup:is-structure(.)])"/>
          <xsl:variable name="own" as="xs:string" select="($tag, .[$whole]//m:lang[. = current()]/markup:tag(.))[last()]"/>
          <xsl:copy copy-namespaces="no">
            <xsl:copy-of select="@name"/>
            <xsl:if test="$whole and $own != $marked"><xsl:attribute name="tag" select="$own"/></xsl:if>
            <xsl:call-template name="markup:arrange">
              <xsl:with-param name="wrappers" select="$wrappers"/>
              <xsl:with-param name="marked" select="if ($whole) then $own else $marked"/>
              <xsl:with-param name="tag" select="$own" tunnel="yes"/>
            </xsl:call-template>
          </xsl:copy>
        </xsl:when>
        <xsl:otherwise>
          <xsl:variable name="marks" as="text()*">
            <xsl:for-each select="self::m:quoted/markup:quotation-marks(.)"><xsl:value-of select="."/></xsl:for-each>
          </xsl:variable>
          <xsl:variable name="content" as="node()*">
            <xsl:call-template name="markup:arrange">
              <xsl:with-param name="wrappers" select="$wrappers, ."/>
              <xsl:with-param name="marked" select="$marked"/>
              <xsl:with-param name="tag" select="(self::m:lang/markup:tag(.), $tag)[1]" tunnel="yes"/>
            </xsl:call-template>
          </xsl:variable>
          <xsl:choose>
            <xsl:when test="$markup:keep-own and markup:is-html(.)">
              <xsl:copy copy-namespaces="no"><xsl:sequence select="@*, $content"/></xsl:copy>
            </xsl:when>
            <xsl:otherwise>
              <xsl:sequence select="markup:wrap($marks[1], $wrappers), $content, markup:wrap($marks[2], $wrappers)"/>
            </xsl:otherwise>
          </xsl:choose>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each-group>
  </xsl:template>

</xsl:stylesheet>
