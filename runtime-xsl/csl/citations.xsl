<?xml version="1.0" encoding="UTF-8"?>
<!-- A document's citations (specification: Citation, Layout). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
  <!ENTITY join "&#x82;">
  <!ENTITY year "&#x89;">
  <!ENTITY mark "&#x80;[^&#x81;]*&#x81;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:csl="urn:nbst2xslt:csl"
    xmlns:nbst="urn:nbst2xslt:nbst"
    xmlns:mlbibtex="urn:nbst2xslt:mlbibtex">

  <xsl:key name="csl:listed-for" match="cite" use="@entry"/>

  <!-- An m:citation for each citation, then the m:bibliography. -->
  <xsl:template name="csl:cite">
    <xsl:param name="view" as="document-node()"/>
    <xsl:param name="citations" as="element()*"/>
    <xsl:param name="nocite" as="xs:string*"/>
    <xsl:variable name="entries" as="element()*" select="csl:members(
        for $key in (for $citation in $citations return $citation/cite/string(@key), $nocite)
        return if ($key eq '*') then $view/mlbiblio/* else nbst:entry-for($key, $view))"/>
    <xsl:variable name="first-notes" as="xs:integer*">
      <xsl:for-each-group select="for $citation in $citations[$csl:notes-tell-apart] return $citation/cite"
          group-by="csl:members(nbst:entry-for(@key, $view))/string(@id)">
        <xsl:sequence select="csl:note-number(..)"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:variable name="items" as="element()*" select="csl:items($entries)"/>
    <xsl:variable name="listed" as="document-node()">
      <xsl:document><xsl:sequence select="csl:listed($items, $first-notes)"/></xsl:document>
    </xsl:variable>
    <xsl:variable name="document" as="document-node()">
      <xsl:document>
        <xsl:for-each select="$citations">
          <xsl:variable name="note" as="xs:integer" select="csl:note-number(.)"/>
          <citation note="{$note}" stream="{$note gt 0 and $mlbibtex:citation-class eq 'note'}">
            <xsl:copy-of select="@mode, cite[not(nbst:entry-for(@key, $view))]/csl:variable('missing', @key)"/>
            <xsl:sequence select="for $cite in cite, $entry in csl:members(nbst:entry-for($cite/@key, $view))
                return csl:cite-of($cite, key('csl:listed-for', $entry/@id, $listed)[1])"/>
          </citation>
        </xsl:for-each>
      </xsl:document>
    </xsl:variable>
    <xsl:variable name="placed" as="document-node()" select="csl:placed(csl:sorted($document, $items), $items)"/>
    <xsl:variable name="texts" as="document-node()" select="csl:cite-texts($placed, $items)"/>
    <xsl:for-each select="$placed/*">
      <m:citation><xsl:sequence select="csl:citation(., $texts, $items)"/></m:citation>
    </xsl:for-each>
    <xsl:call-template name="csl:bibliography">
      <xsl:with-param name="entries" select="$entries"/>
      <xsl:with-param name="items" select="$items"/>
      <xsl:with-param name="cites" select="$listed/*[$csl:has-bibliography]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:function name="csl:note-number" as="xs:integer">
    <xsl:param name="citation" as="element()"/>
    <xsl:sequence select="xs:integer(($citation/@note[. castable as xs:integer], 0)[1])"/>
  </xsl:function>

  <!-- What the document says of a cite, with what the list has settled for its item. -->
  <xsl:function name="csl:cite-of" as="element()">
    <xsl:param name="given" as="element()"/>
    <xsl:param name="listed" as="element()"/>
    <cite>
      <xsl:copy-of select="$listed/(@* except (@text | @plain)), $given/(@prefix | @suffix)[string()],
                           $given/(@suppress-author | @author-only)[. = 'yes'], $listed/*"/>
      <xsl:for-each select="$given/@locator[normalize-space()]">
        <locator label="{translate((../@label[string()], 'page')[1], ' ', '-')}"><xsl:value-of select="normalize-space()"/></locator>
      </xsl:for-each>
    </cite>
  </xsl:function>

  <xsl:function name="csl:citation" as="node()*">
    <xsl:param name="citation" as="element()"/>
    <xsl:param name="texts" as="document-node()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="narrative" as="xs:boolean" select="$citation/@mode = 'narrative' and $citation/cite"/>
    <xsl:variable name="cites" as="element()*"
        select="for $cite in $citation/cite return csl:rendered($cite, csl:computed($cite, $texts))"/>
    <xsl:variable name="first" as="element()?" select="$cites[1]"/>
    <xsl:variable name="locale" as="element()"><cite locale="{$csl:locale}"/></xsl:variable>
    <xsl:variable name="shown" as="element()*" select="
        if ($narrative and $csl:cites-by-name)
        then (csl:with($first, csl:attribute('suppress-author', 'yes')), subsequence($cites, 2)) else $cites"/>
    <xsl:variable name="content" as="xs:string?" select="csl:join(
        (csl:collapse($shown, $items), $citation/missing/csl:missing(.)), $csl:cite-delimiter)"/>
    <xsl:variable name="text" as="xs:string" select="string(
        if (not(csl:plain($content)) or $cites and (every $cite in $cites satisfies $cite/@author-only))
        then $content else csl:citation-layout($content))"/>
    <xsl:choose>
      <xsl:when test="not($narrative)"/>
      <xsl:when test="$csl:cites-by-name">
        <xsl:sequence select="csl:inline(concat(csl:prose-names($first, $items), ' '[csl:plain($content)]), $locale)"/>
      </xsl:when>
      <xsl:otherwise>
        <m:narrative><xsl:sequence select="csl:inline(csl:prose-names($first, $items), $locale)"/></m:narrative>
        <xsl:if test="$mlbibtex:citation-class ne 'note' and not(matches($text, '^(&mark;|&join;)*&open;font[^&close;]* sup'))">
          <xsl:text> </xsl:text>
        </xsl:if>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:sequence select="csl:inline($text[not($narrative) or csl:plain($content)], $locale)"/>
  </xsl:function>

  <!-- The cite with its text, and with the names by which cites are grouped. -->
  <xsl:function name="csl:rendered" as="element()">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:if test="not($text)">
      <xsl:message><warning code="no-printed-form" entry="{$cite/@entry}"><xsl:value-of
          select="concat('the style writes no citation for ', $cite/@entry)"/></warning></xsl:message>
    </xsl:if>
    <xsl:sequence select="csl:with($cite, (csl:attribute('text', ($text[.], $csl:no-printed-form)[1]),
                                           csl:attribute('author', csl:plain(csl:first-names($text)))))"/>
  </xsl:function>

  <!-- The text of a rendered cite, with or without its first names. -->
  <xsl:function name="csl:cite-text" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="with-names" as="xs:boolean"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:sequence select="
        if ($cite/@author-only) then csl:names-in($cite/@text, csl:item-of($cite, $items), $cite)
        else if ($with-names and not($cite/@suppress-author) or $cite/@author = '') then $cite/@text
        else csl:render-cite(csl:item-of($cite, $items), csl:without-names($cite/@text, $cite))"/>
  </xsl:function>

  <xsl:function name="csl:prose-names" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="item" as="element()" select="csl:item-of($cite, $items)"/>
    <xsl:sequence select="csl:cited($cite/@entry, csl:names-in(csl:prose-source($item, $cite), $item, $cite))"/>
  </xsl:function>

  <!-- The mark for one cite. It stays even if the text is empty. -->
  <xsl:function name="csl:cited" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="csl:mark(concat('cited ', csl:clean($key)), concat($text, '&year;'))"/>
  </xsl:function>

  <xsl:function name="csl:missing" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:message><warning code="missing-entry"><xsl:value-of
        select="concat('no entry has the cited key &quot;', $key, '&quot;')"/></warning></xsl:message>
    <xsl:sequence select="csl:cited($key, concat(csl:clean($key), '?'))"/>
  </xsl:function>

  <!-- A cite's text between its prefix and suffix. In a note, a term that starts a sentence gets a
       capital; one word with a period, such as "Cf.", is an abbreviation and ends none. -->
  <xsl:function name="csl:with-affixes" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="is-first" as="xs:boolean"/>
    <xsl:variable name="prefix" as="xs:string" select="csl:typed($cite/@prefix, $cite)"/>
    <xsl:variable name="starts-sentence" as="xs:boolean" select="$mlbibtex:citation-class eq 'note' and (
        if ($prefix) then matches(csl:plain($prefix), '\S\s+\S.*[.!?]\s*$') else $is-first)"/>
    <xsl:sequence select="concat($prefix, '&join;',
        csl:cited($cite/@entry, if ($starts-sentence) then csl:capitalize-term($text) else $text),
        '&join;', csl:typed($cite/@suffix, $cite))"/>
  </xsl:function>

  <!-- The delimiter between two cites, unless their affixes bring punctuation of their own. -->
  <xsl:function name="csl:between" as="xs:string">
    <xsl:param name="before" as="element()"/>
    <xsl:param name="after" as="element()"/>
    <xsl:param name="delimiter" as="xs:string"/>
    <xsl:sequence select="
        if (matches($after/@prefix, '^[,.;:]')) then ''
        else if (matches($before/@suffix, '[,.;:]\s*$')) then concat('&join;', replace($delimiter, '^[,.;:]', ''))
        else concat('&join;', $delimiter)"/>
  </xsl:function>

  <!-- The cites one after another, for a style that neither groups nor collapses them. -->
  <xsl:function name="csl:in-sequence" as="xs:string">
    <xsl:param name="cites" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:sequence select="string-join(for $at in 1 to count($cites), $cite in $cites[$at] return (
        $cites[$at - 1]/csl:between(., $cite, $csl:cite-delimiter),
        csl:with-affixes($cite, csl:cite-text($cite, true(), $items), $at eq 1)), '')"/>
  </xsl:function>

</xsl:stylesheet>
