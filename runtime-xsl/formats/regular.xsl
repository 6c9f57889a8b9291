<?xml version="1.0" encoding="UTF-8"?>
<!-- The regular form of the markup, which every format but LaTeX and text is written from. A style may
     nest the markup in any way; the formats' schemas may not. In the regular form:
       a list is a sequence of m:reference and m:heading;
       a reference has @key, @id (an XML id), @type, @cited-as, @language and @tag;
       if the list prints its label, it has @label (without brackets) and an m:label (as printed);
       structure (m:field, m:person, m:part, m:org, m:etal) is never inside a font, link or m:lang;
       m:person holds no structure but m:part, and m:part, m:org and m:etal hold none;
       every font is an m:font with one @name;
       m:lang, and structure without fields inside, have @tag where the language changes;
       an element has @dir where the direction of writing changes;
       m:link has a safe @target, if any, and holds no other link; a citation is a link of kind cite;
       quotation marks and the spaces for m:newblock are text; groups and TeX are gone.

     These tunnel parameters change it:
       markup:ids        other ids for the references (see markup:id)
       markup:untagged   leave out all structure
       markup:keep-ties  keep the no-break spaces in names
       markup:keep-maths keep the m:tex around a formula's reading
       markup:keep-own   keep the style's own elements
       markup:controls   write directions as Unicode's control characters instead of @dir -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:markup="urn:nbst2xslt:markup"
    xmlns:nbst="urn:nbst2xslt:nbst">

  <xsl:function name="markup:regular" as="element()*">
    <xsl:param name="result" as="document-node()"/>
    <xsl:call-template name="markup:regular-list">
      <xsl:with-param name="result" select="$result"/>
    </xsl:call-template>
  </xsl:function>

  <!-- The list in a style's result. -->
  <xsl:template name="markup:regular-list" as="element()*">
    <xsl:param name="result" as="document-node()"/>
    <xsl:call-template name="markup:warn-of-unknown-commands">
      <xsl:with-param name="result" select="$result"/>
    </xsl:call-template>
    <xsl:call-template name="markup:regular-items">
      <xsl:with-param name="items" select="markup:items($result)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The references and headings below a node, and whatever else but citations stands between them. -->
  <xsl:function name="markup:items" as="node()*">
    <xsl:param name="parent" as="node()"/>
    <xsl:sequence select="for $node in $parent/(* | text())[not(self::m:citation)] return
        if ($node/self::m:reference or not($node//m:reference)) then $node else markup:items($node)"/>
  </xsl:function>

  <!-- References, headings and citations. Other nodes are kept as a reference without key or label. -->
  <xsl:template name="markup:regular-items" as="element()*">
    <xsl:param name="items" as="node()*"/>
    <!-- One tree costs much less than one for each reference. -->
    <xsl:variable name="regular" as="document-node()">
      <xsl:document>
        <xsl:for-each-group select="$items" group-adjacent="
            if (self::m:reference or self::m:heading or self::m:citation) then position() else 0">
          <xsl:choose>
            <xsl:when test="self::m:reference"><xsl:call-template name="markup:regular-reference"/></xsl:when>
            <xsl:when test="current-grouping-key()">
              <xsl:copy copy-namespaces="no"><xsl:apply-templates mode="markup:inline"/></xsl:copy>
            </xsl:when>
            <xsl:when test="current-group()[normalize-space()]">
              <m:reference tag="{$markup:document-tag}">
                <xsl:apply-templates select="current-group()" mode="markup:inline"/>
              </m:reference>
            </xsl:when>
          </xsl:choose>
        </xsl:for-each-group>
      </xsl:document>
    </xsl:variable>
    <xsl:variable name="directed" as="document-node()">
      <xsl:call-template name="markup:with-directions">
        <xsl:with-param name="markup" select="$regular"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:sequence select="$directed/*"/>
  </xsl:template>

  <!-- Any part of a citation, as one m:citation. -->
  <xsl:template name="markup:regular-phrase" as="element(m:citation)">
    <xsl:param name="content" as="node()*"/>
    <xsl:variable name="regular" as="document-node()">
      <xsl:document>
        <m:citation><xsl:apply-templates select="$content" mode="markup:inline"/></m:citation>
      </xsl:document>
    </xsl:variable>
    <xsl:variable name="directed" as="document-node()">
      <xsl:call-template name="markup:with-directions">
        <xsl:with-param name="markup" select="$regular"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:sequence select="$directed/*"/>
  </xsl:template>

  <!-- The citations and then the references of a result, for F:fragments. -->
  <xsl:template name="markup:regular-fragments" as="element()*">
    <xsl:param name="result" as="document-node()"/>
    <xsl:call-template name="markup:warn-of-unknown-commands">
      <xsl:with-param name="result" select="$result"/>
    </xsl:call-template>
    <xsl:call-template name="markup:regular-items">
      <xsl:with-param name="items" select="$result/m:citation, $result//m:reference"/>
      <xsl:with-param name="markup:keep-ties" select="true()" tunnel="yes"/>
    </xsl:call-template>
  </xsl:template>

  <!-- The fragment for the current citation or reference. -->
  <xsl:template name="markup:fragment" as="element()">
    <xsl:param name="content" as="item()*"/>
    <xsl:choose>
      <xsl:when test="self::m:citation"><citation><xsl:sequence select="$content"/></citation></xsl:when>
      <xsl:otherwise><reference id="{(@key, @id)[1]}"><xsl:sequence select="$content"/></reference></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="markup:regular-reference">
    <xsl:param name="markup:ids" as="document-node()?" select="()" tunnel="yes"/>
    <xsl:param name="markup:untagged" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="tag" as="xs:string" select="
        if (@xml:lang != '' or @language != $nbst:document-language) then string(markup:tag(.)) else $markup:document-tag"/>
    <xsl:variable name="label" as="xs:string?" select="if (m:label) then markup:printed-label(.) else ()"/>
    <xsl:variable name="margin" as="element()?" select="m:display[1][@kind = 'left-margin']
        [not(preceding-sibling::node()[not(self::m:label)][normalize-space()])]"/>
    <xsl:variable name="content" as="node()*"
        select="if (m:label or m:display) then node()[not(self::m:label or . is $margin)] else node()"/>
    <m:reference key="{@id}" cited-as="{if (m:label) then markup:label(.) else ''}" tag="{$tag}">
      <xsl:copy-of select="@type, @language"/>
      <!-- Ids must be unique, so a repeated key gets none. -->
      <xsl:if test="@id and not(root() instance of document-node()
          and key('markup:reference', lower-case(@id))[@id = current()/@id][1] &lt;&lt; .)">
        <xsl:for-each select="markup:id(@id, $markup:ids)"><xsl:attribute name="id" select="."/></xsl:for-each>
      </xsl:if>
      <xsl:choose>
        <xsl:when test="$margin[normalize-space()]">
          <xsl:attribute name="label" select="replace(normalize-space($margin), '^[\[(]|[\]).:]+$', '')"/>
          <m:label kind="left-margin"><xsl:apply-templates select="$margin/node()" mode="markup:inline"/></m:label>
        </xsl:when>
        <xsl:when test="exists($label)">
          <xsl:attribute name="label" select="$label"/>
          <m:label><xsl:value-of select="concat('[', $label, ']')"/></m:label>
        </xsl:when>
      </xsl:choose>
      <xsl:choose>
        <xsl:when test="$markup:untagged">
          <xsl:apply-templates select="$content" mode="markup:inline">
            <xsl:with-param name="tag" select="$tag" tunnel="yes"/>
          </xsl:apply-templates>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="$content" mode="markup:structure">
            <xsl:with-param name="tag" select="$tag" tunnel="yes"/>
          </xsl:apply-templates>
        </xsl:otherwise>
      </xsl:choose>
    </m:reference>
  </xsl:template>

</xsl:stylesheet>
