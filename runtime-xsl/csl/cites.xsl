<?xml version="1.0" encoding="UTF-8"?>
<!-- The passes over all the cites of a document: sorting, placing and rendering. A document here holds
     citation elements. A long one repeats its cites, so sort keys and texts are computed once for equal ones. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <xsl:key name="csl:computed" match="value" use="@for"/>

  <!-- All that a style can see of a cite. Its index stands for what the list has settled. -->
  <xsl:function name="csl:signature" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="string-join($cite/(concat(@index, ' ', first-reference-note-number),
        for $position in (@first, @ibid, @ibid-with-locator, @near-note) return name($position),
        locator/concat(@label, ' ', .)), '|')"/>
  </xsl:function>

  <xsl:function name="csl:computed" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="values" as="document-node()"/>
    <xsl:sequence select="string(key('csl:computed', csl:signature($cite), $values))"/>
  </xsl:function>

  <!-- The document with the cites of each citation in the style's order. -->
  <xsl:function name="csl:sorted" as="document-node()">
    <xsl:param name="document" as="document-node()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="values" as="document-node()">
      <xsl:document>
        <xsl:for-each-group select="$document/*[$csl:citation-keys and cite[2]]/cite" group-by="csl:signature(.)">
          <value for="{current-grouping-key()}"><xsl:value-of select="csl:collate(csl:sort-text(., $csl:citation-keys[1], $items))"/></value>
        </xsl:for-each-group>
      </xsl:document>
    </xsl:variable>
    <xsl:document>
      <xsl:for-each select="$document/*">
        <xsl:copy>
          <xsl:copy-of select="@*, missing, if (not($csl:citation-keys and cite[2])) then cite
              else csl:sort-by(for $cite in cite return csl:computed($cite, $values), cite, $csl:citation-keys, $items)"/>
        </xsl:copy>
      </xsl:for-each>
    </xsl:document>
  </xsl:function>

  <!-- The document with each cite's positions, and with its locale if a CSL-M layout gives it one. -->
  <xsl:function name="csl:placed" as="document-node()">
    <xsl:param name="document" as="document-node()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:document>
      <xsl:for-each select="$document/*">
        <xsl:copy>
          <xsl:copy-of select="@*, missing"/>
          <xsl:for-each select="cite">
            <xsl:variable name="position" as="node()*" select="csl:position(.)"/>
            <xsl:copy>
              <xsl:copy-of select="@*, $position[not(self::*)]"/>
              <xsl:for-each select="csl:citation-locale(csl:item-of(., $items))"><xsl:attribute name="locale" select="."/></xsl:for-each>
              <xsl:copy-of select="*, $position[self::*]"/>
            </xsl:copy>
          </xsl:for-each>
        </xsl:copy>
      </xsl:for-each>
    </xsl:document>
  </xsl:function>

  <!-- The text of each cite, for csl:computed. -->
  <xsl:function name="csl:cite-texts" as="document-node()">
    <xsl:param name="document" as="document-node()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:document>
      <xsl:for-each-group select="$document/*/cite" group-by="csl:signature(.)">
        <value for="{current-grouping-key()}"><xsl:value-of select="csl:render-cite(csl:item-of(., $items), .)"/></value>
      </xsl:for-each-group>
    </xsl:document>
  </xsl:function>

</xsl:stylesheet>
