<?xml version="1.0" encoding="UTF-8"?>
<!-- HTML: lists, references and the markup inside them. -->
<xsl:stylesheet version="2.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns="http://www.w3.org/1999/xhtml"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:markup="urn:nbst2xslt:markup"
    xmlns:html="urn:nbst2xslt:html">

  <xsl:variable name="html:namespace" as="xs:string" select="'http://www.w3.org/1999/xhtml'"/>

  <!-- The elements are in no namespace, as in HTML's own syntax. -->
  <xsl:template name="html:fragments">
    <xsl:param name="result" as="document-node()"/>
    <xsl:variable name="items" as="element()*">
      <xsl:call-template name="markup:regular-fragments"><xsl:with-param name="result" select="$result"/></xsl:call-template>
    </xsl:variable>
    <xsl:for-each select="$items">
      <xsl:variable name="language" as="attribute()*" select="html:language(@tag[. != $markup:document-tag], @dir)"/>
      <!-- Written in place: as a parameter of markup:fragment, each node would be built twice. -->
      <xsl:element name="{local-name()}" namespace="">
        <xsl:if test="self::m:reference"><xsl:attribute name="id" select="(@key, @id)[1]"/></xsl:if>
        <xsl:choose>
          <xsl:when test="$language">
            <xsl:element name="{if (.//m:display or m:label/@kind) then 'div' else 'span'}" namespace="">
              <xsl:sequence select="$language"/>
              <xsl:call-template name="html:fragment-content"/>
            </xsl:element>
          </xsl:when>
          <xsl:otherwise><xsl:call-template name="html:fragment-content"/></xsl:otherwise>
        </xsl:choose>
      </xsl:element>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="html:fragment-content">
    <xsl:apply-templates mode="html:markup">
      <xsl:with-param name="namespace" select="''" tunnel="yes"/>
      <xsl:with-param name="in-fragment" select="true()" tunnel="yes"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:function name="html:language" as="attribute()*">
    <xsl:param name="tag" as="xs:string?"/>
    <xsl:param name="direction" as="xs:string?"/>
    <xsl:if test="exists($tag)"><xsl:attribute name="lang" select="$tag"/></xsl:if>
    <xsl:if test="$direction"><xsl:attribute name="dir" select="$direction"/></xsl:if>
  </xsl:function>

  <xsl:function name="html:document-language" as="attribute()*">
    <xsl:sequence select="html:language($markup:document-tag, $markup:document-direction[. = 'rtl'])"/>
  </xsl:function>

  <!-- A list for the references under each heading. -->
  <xsl:function name="html:lists" as="node()*">
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="list" as="element(m:bibliography)?"/>
    <!-- The labels of all the lists get one width. -->
    <xsl:variable name="width" as="xs:integer?"
        select="if ($items/self::m:heading) then max($items/m:label/string-length()) else ()"/>
    <xsl:if test="empty($items)"><xsl:sequence select="html:list((), $list, ())"/></xsl:if>
    <xsl:for-each-group select="$items" group-starting-with="m:heading">
      <xsl:for-each select="self::m:heading">
        <xsl:text>&#10;</xsl:text>
        <h2><xsl:apply-templates mode="html:markup"/></h2>
      </xsl:for-each>
      <xsl:sequence select="html:list(current-group()[self::m:reference], $list, $width)"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="html:list" as="element()">
    <xsl:param name="references" as="element(m:reference)*"/>
    <xsl:param name="list" as="element(m:bibliography)?"/>
    <xsl:param name="width" as="xs:integer?"/>
    <ol class="bibliography{if ($references/@label) then ' labelled' else ' flush'[not(markup:hangs($list))]}">
      <xsl:sequence select="html:document-language()"/>
      <xsl:attribute name="style" separator="; " select="'list-style: none',
          for $characters in $width return concat('--label: ', $characters, 'ch'),
          $list/(@line-spacing, @entry-spacing)/concat('--', name(), ': ', markup:spacing(.))"/>
      <xsl:for-each select="$references">
        <xsl:text>&#10;</xsl:text>
        <xsl:apply-templates select="." mode="html:markup"/>
      </xsl:for-each>
      <xsl:text>&#10;</xsl:text>
    </ol>
  </xsl:function>

  <xsl:template match="m:reference" mode="html:markup">
    <xsl:param name="element" as="xs:string" select="'li'"/>
    <xsl:element name="{$element}" namespace="http://www.w3.org/1999/xhtml">
      <xsl:sequence select="@id, html:language(@tag[. != $markup:document-tag], @dir)"/>
      <xsl:if test="not(@label) and @cited-as != ''"><xsl:attribute name="data-label" select="@cited-as"/></xsl:if>
      <xsl:apply-templates select="m:label" mode="html:markup"/>
      <xsl:element name="{if (m:display/@summary) then 'div' else 'span'}" namespace="http://www.w3.org/1999/xhtml">
        <xsl:attribute name="class" select="'reference'"/>
        <xsl:apply-templates select="node()[not(self::m:label)]" mode="html:markup"/>
      </xsl:element>
    </xsl:element>
  </xsl:template>

  <!-- A fragment has the div elements that other CSL processors write. -->
  <xsl:template match="m:label | m:display" mode="html:markup">
    <xsl:param name="namespace" as="xs:string" select="$html:namespace" tunnel="yes"/>
    <xsl:param name="in-fragment" as="xs:boolean" select="false()" tunnel="yes"/>
    <xsl:variable name="is-div" as="xs:boolean" select="$in-fragment and @kind"/>
    <xsl:if test="not($is-div)">
      <xsl:sequence select="markup:gap(preceding-sibling::node()[1][not(self::m:label)], .)"/>
    </xsl:if>
    <xsl:element name="{if ($is-div) then 'div' else 'span'}" namespace="{$namespace}">
      <xsl:attribute name="class" select="if (self::m:label and not($is-div)) then 'label' else concat('csl-', @kind)"/>
      <xsl:if test="not($is-div) and @kind = ('block', 'indent')">
        <xsl:attribute name="style" select="concat('display: block', '; margin: 0 2em'[current()/@kind = 'indent'])"/>
      </xsl:if>
      <xsl:apply-templates mode="html:markup"/>
    </xsl:element>
    <xsl:if test="self::m:label and not($is-div)"><xsl:text> </xsl:text></xsl:if>
  </xsl:template>

  <xsl:template match="m:display[@summary]" mode="html:markup" priority="1">
    <xsl:text> </xsl:text>
    <details>
      <summary><xsl:value-of select="@summary"/></summary>
      <xsl:choose>
        <xsl:when test="m:font/@name = 'typewriter'"><pre dir="ltr"><xsl:value-of select="."/></pre></xsl:when>
        <xsl:otherwise><p><xsl:copy-of select="@dir"/><xsl:apply-templates mode="html:markup"/></p></xsl:otherwise>
      </xsl:choose>
    </details>
  </xsl:template>

  <!-- Inside a style's own HTML these take its namespace, or its lack of one. -->
  <xsl:template match="m:field | m:person | m:part | m:org | m:etal | m:lang | m:link" mode="html:markup">
    <xsl:param name="namespace" as="xs:string" select="$html:namespace" tunnel="yes"/>
    <xsl:element name="{if (@target) then 'a' else 'span'}" namespace="{$namespace}">
      <xsl:if test="not(self::m:lang)"><xsl:attribute name="class" select="(@name, @kind, local-name())[1]"/></xsl:if>
      <xsl:if test="@target"><xsl:attribute name="href" select="@target"/></xsl:if>
      <xsl:if test="@tag or @dir"><xsl:sequence select="html:language(@tag, @dir)"/></xsl:if>
      <xsl:apply-templates mode="html:markup"/>
    </xsl:element>
  </xsl:template>

  <!-- Styles are inline, so that a fragment needs no style sheet. -->
  <xsl:template match="m:font" mode="html:markup">
    <xsl:param name="namespace" as="xs:string" select="$html:namespace" tunnel="yes"/>
    <xsl:element name="{(key('markup:row', @name, $html:fonts)/local-name(), 'span')[1]}" namespace="{$namespace}">
      <xsl:copy-of select="key('markup:row', @name, $markup:css)/@style"/>
      <xsl:apply-templates mode="html:markup"/>
    </xsl:element>
  </xsl:template>

  <xsl:variable name="html:fonts" as="document-node()">
    <xsl:document>
      <em for="emph"/>
      <i for="italic"/>
      <b for="bold"/>
      <strong for="strong"/>
      <code for="typewriter"/>
      <sup for="sup"/>
      <sub for="sub"/>
    </xsl:document>
  </xsl:variable>

  <!-- A style's own elements. -->
  <xsl:template match="*" mode="html:markup">
    <xsl:param name="namespace" as="xs:string" select="$html:namespace" tunnel="yes"/>
    <xsl:element name="{local-name()}" namespace="{(namespace-uri()[string()], $namespace)[1]}">
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates mode="html:markup"/>
    </xsl:element>
  </xsl:template>

</xsl:stylesheet>
