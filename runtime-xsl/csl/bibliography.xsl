<?xml version="1.0" encoding="UTF-8"?>
<!-- The list of references (specification: Bibliography, Bibliography-specific Options).
     Cites are made inside one parent, since a tree for each would cost more than its content. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:csl="urn:nbst2xslt:csl"
    xmlns:nbst="urn:nbst2xslt:nbst">

  <!-- The entries, each once, with a biblatex @set replaced by its members. -->
  <xsl:function name="csl:members" as="element()*">
    <xsl:param name="entries" as="element()*"/>
    <xsl:for-each-group group-by="string(@id)"
        select="for $entry in $entries return if ($entry/members/*) then $entry/members/* else $entry">
      <xsl:sequence select="."/>
    </xsl:for-each-group>
  </xsl:function>

  <!-- The entries as items, in one tree. -->
  <xsl:function name="csl:items" as="element()*">
    <xsl:param name="entries" as="element()*"/>
    <xsl:variable name="items" as="document-node()">
      <xsl:document>
        <xsl:sequence select="for $entry in $entries return csl:item($entry, $csl:locale)"/>
      </xsl:document>
    </xsl:variable>
    <xsl:sequence select="$items/*"/>
  </xsl:function>

  <!-- A cite for each item, in the order of the list: numbered, and told apart from the others.
       The items come in the order of citation, and $first-notes has the note that first cites each.
       A list that runs backwards is numbered backwards. -->
  <xsl:function name="csl:listed" as="element()*">
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="first-notes" as="xs:integer*"/>
    <xsl:variable name="cited" as="element()">
      <cites>
        <xsl:for-each select="$items">
          <cite index="{position()}" locale="{$csl:locale}">
            <citation-number><xsl:value-of select="position()"/></citation-number>
          </cite>
        </xsl:for-each>
      </cites>
    </xsl:variable>
    <xsl:variable name="numbered" as="element()">
      <cites>
        <xsl:for-each select="csl:sort($cited/*, $csl:bibliography-keys, $items)">
          <cite index="{@index}" entry="{csl:item-of(., $items)/@id}" locale="{@locale}" place="{position()}">
            <xsl:for-each select="for $at in xs:integer(@index) return $first-notes[$at][. gt 0]">
              <xsl:attribute name="first-note" select="."/>
            </xsl:for-each>
            <citation-number>
              <xsl:value-of select="if ($csl:numbers-descend) then last() + 1 - position() else position()"/>
            </citation-number>
          </cite>
        </xsl:for-each>
      </cites>
    </xsl:variable>
    <xsl:sequence select="csl:distinguish($numbered/*, $items)"/>
  </xsl:function>

  <!-- The list of all the entries of a view. -->
  <xsl:template name="csl:list">
    <xsl:param name="view" as="document-node()"/>
    <xsl:variable name="entries" as="element()*" select="csl:members($view/mlbiblio/*)"/>
    <xsl:variable name="items" as="element()*" select="csl:items($entries)"/>
    <xsl:call-template name="csl:bibliography">
      <xsl:with-param name="entries" select="$entries"/>
      <xsl:with-param name="items" select="$items"/>
      <xsl:with-param name="cites" select="csl:listed($items, ())"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="csl:bibliography">
    <xsl:param name="entries" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="cites" as="element()*"/>
    <xsl:variable name="references" as="element()*" select="csl:in-list($cites, $items)/*"/>
    <xsl:variable name="texts" as="xs:string*" select="csl:shorten-repeats(
        for $cite in $references return csl:render-reference(csl:item-of($cite, $items), $cite), $references, $items)"/>
    <!-- Finishing all the texts first makes better use of the processor's cache. -->
    <xsl:variable name="finished" as="xs:string*" select="for $at in 1 to count($references), $cite in $references[$at]
        return csl:reference-text($texts[$at], csl:item-of($cite, $entries), $cite)"/>
    <m:bibliography>
      <xsl:copy-of select="$csl:list-options/@*, $entries[1]/../@preamble"/>
      <xsl:attribute name="widest" select="csl:widest($finished)"/>
      <xsl:for-each select="$references">
        <xsl:variable name="at" as="xs:integer" select="position()"/>
        <xsl:call-template name="csl:reference">
          <xsl:with-param name="entry" select="csl:item-of(., $entries)"/>
          <xsl:with-param name="item" select="csl:item-of(., $items)"/>
          <xsl:with-param name="cite" select="$cites[$at]"/>
          <xsl:with-param name="text" select="$finished[$at]"/>
        </xsl:call-template>
      </xsl:for-each>
    </m:bibliography>
  </xsl:template>

  <!-- The cites that references are rendered with. -->
  <xsl:function name="csl:in-list" as="element()">
    <xsl:param name="cites" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <cites>
      <xsl:for-each select="$cites">
        <xsl:variable name="item" as="element()" select="csl:item-of(., $items)"/>
        <cite in-list="" locale="{(csl:layout-locale($item), csl:reference-locale($item))[1]}">
          <xsl:copy-of select="@index, @names, @conditions, *"/>
        </cite>
      </xsl:for-each>
    </cites>
  </xsl:function>

  <!-- The longest text in the left margin, else the greatest number. -->
  <xsl:function name="csl:widest" as="xs:string">
    <xsl:param name="texts" as="xs:string*"/>
    <xsl:variable name="margins" as="xs:string*" select="for $text in $texts[contains(., 'display left-margin')]
        return normalize-space(csl:plain(csl:marked('display left-margin', $text)))"/>
    <xsl:variable name="longest" as="xs:integer?" select="max(for $margin in $margins return string-length($margin))"/>
    <xsl:sequence select="if ($longest gt 0) then nbst:protect($margins[string-length() eq $longest][1])
                          else string(count($texts))"/>
  </xsl:function>

  <!-- A style may leave an item out of the list; in a numbered list, that would leave a gap. -->
  <xsl:function name="csl:reference-text" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:if test="not($text)">
      <xsl:message><warning code="no-printed-form" entry="{$entry/@id}"><xsl:value-of
          select="concat('the style writes no reference for ', $entry/@id)"/></warning></xsl:message>
    </xsl:if>
    <xsl:sequence select="csl:finish(csl:foreign-titles(
        if ($text) then csl:capitalize-term($text)
        else if ($csl:lists-numbers) then concat($cite/citation-number, '. ', $csl:no-printed-form) else '',
        $entry[not(@language-stated = 'no')][@language != csl:setting('language', $cite/@locale)]), $cite)"/>
  </xsl:function>

  <!-- One reference. The context is its cite in the list, and $cite is its cite in the text. -->
  <xsl:template name="csl:reference">
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:if test="$text">
      <m:reference id="{$entry/@id}" type="{name($entry)}">
        <xsl:sequence select="csl:language-attributes($entry, @locale)"/>
        <xsl:sequence select="csl:reference-label($item, $cite)"/>
        <xsl:call-template name="csl:markup">
          <xsl:with-param name="text" select="$text"/>
          <xsl:with-param name="item" select="$item" tunnel="yes"/>
        </xsl:call-template>
      </m:reference>
    </xsl:if>
  </xsl:template>

  <!-- CSL's own words for a cite or a reference that is empty. -->
  <xsl:variable name="csl:no-printed-form" as="xs:string" select="'[CSL STYLE ERROR: reference with no printed form.]'"/>

  <!-- A reference is in the language of its locale. LaTeX switches to that only if the entry says so. -->
  <xsl:function name="csl:language-attributes" as="attribute()+">
    <xsl:param name="entry" as="element()"/>
    <xsl:param name="locale" as="xs:string"/>
    <xsl:variable name="written-in" as="xs:string" select="csl:setting('language', $locale)"/>
    <xsl:attribute name="language" select="$written-in"/>
    <xsl:choose>
      <xsl:when test="$entry/@language != $written-in or $entry/@language-stated = 'no'">
        <xsl:attribute name="language-stated" select="'no'"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="$entry/@xml:lang"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

</xsl:stylesheet>
