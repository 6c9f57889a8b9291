<?xml version="1.0" encoding="UTF-8"?>
<!-- Telling apart the items whose cites read the same (specification: Disambiguation).

     Each item is rendered once, as a subsequent cite, which is its shortest form. Only those that
     clash are rendered again. The result is the cites with what they must show; @text is the
     last rendering. -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <xsl:function name="csl:disambiguate" as="element()*">
    <xsl:param name="cites" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="probed" as="element()">
      <cites><xsl:sequence select="for $cite in $cites return csl:probe($cite, (), $items)"/></cites>
    </xsl:variable>
    <xsl:variable name="results" as="element()*">
      <xsl:for-each-group select="csl:expand-all-names($probed/*, $items)" group-by="string(@plain)">
        <xsl:sequence select="if (current-group()[2] and current-grouping-key())
                              then csl:try-names(current-group(), csl:name-steps(current-group(), $items), $items)
                              else current-group()"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:perform-sort select="$results"><xsl:sort select="xs:integer(@place)"/></xsl:perform-sort>
  </xsl:function>

  <!-- The cite with some changes, and the text that it then has. -->
  <xsl:function name="csl:probe" as="element()">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="changes" as="node()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="changed" as="element()" select="if (exists($changes)) then csl:with($cite, $changes) else $cite"/>
    <xsl:variable name="probe" as="element()">
      <cite subsequent="" near-note="" probing="">
        <xsl:copy-of select="$changed/@*, $changed/*, $cite/@first-note/csl:variable('first-reference-note-number', .)"/>
      </cite>
    </xsl:variable>
    <xsl:variable name="text" as="xs:string" select="csl:render-cite(csl:item-of($cite, $items), $probe)"/>
    <cite>
      <xsl:copy-of select="$changed/@*"/>
      <xsl:attribute name="text" select="$text"/>
      <xsl:attribute name="plain" select="csl:plain($text)"/>
      <xsl:copy-of select="$changed/*"/>
    </cite>
  </xsl:function>

  <!-- The name variables that a cite shows. -->
  <xsl:function name="csl:name-lists" as="element()*">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:sequence select="csl:item-of($cite, $items)/*[name][contains($cite/@text, concat('&open;var ', name(), '&close;'))]"/>
  </xsl:function>

  <!-- The rules that tell people apart in all cites. People are alike if they share a family name. -->
  <xsl:function name="csl:expand-ambiguous-names" as="element()*">
    <xsl:param name="cites" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="expansions" as="document-node()">
      <xsl:document>
        <xsl:for-each-group group-by="concat(non-dropping-particle, ' ', family)" select="
            for $cite in $cites, $list in csl:name-lists($cite, $items)
            return (if (starts-with($csl:givenname-rule, 'primary')) then $list/name[1] else $list/name)[family]">
          <xsl:if test="given != current-group()/given or current-group()[not(given)]">
            <xsl:sequence select="csl:expansions(current-group())"/>
          </xsl:if>
        </xsl:for-each-group>
      </xsl:document>
    </xsl:variable>
    <xsl:for-each select="$cites">
      <xsl:variable name="own" as="element()*" select="key('csl:expansion', generate-id(csl:item-of(., $items)), $expansions)"/>
      <xsl:sequence select="if ($own) then csl:probe(., $own, $items) else ."/>
    </xsl:for-each>
  </xsl:function>

  <xsl:key name="csl:expansion" match="expand" use="@item"/>

  <!-- For names that share a family name: initials where they differ, else the given names. Cites
       that have no initials show given names, but the list may still do with initials. -->
  <xsl:function name="csl:expansions" as="element()*">
    <xsl:param name="names" as="element()+"/>
    <xsl:variable name="initials-differ" as="xs:boolean" select="count(distinct-values($names/csl:initials-key(.))) gt 1"/>
    <xsl:variable name="people-differ" as="xs:boolean" select="count(distinct-values($names/csl:given-key(.))) gt 1"/>
    <xsl:for-each-group select="$names[$people-differ]" group-by="csl:initials-key(.)">
      <xsl:variable name="needed" as="xs:integer" select="
          if ($initials-differ and count(distinct-values(current-group()/csl:given-key(.))) eq 1) then 1 else 2"/>
      <xsl:variable name="level" as="xs:integer" select="
          if (ends-with($csl:givenname-rule, 'initials')) then (if ($csl:cites-initials and $initials-differ) then 1 else 0)
          else if ($csl:cites-initials) then $needed else 2"/>
      <xsl:for-each select="current-group()[$level gt 0]">
        <expand item="{generate-id(../..)}" name="{generate-id()}" level="{$level}" in-list="{min(($level, $needed))}"/>
      </xsl:for-each>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="csl:given-key" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:sequence select="normalize-space(translate(concat($name/given, ' ', $name/suffix), '.', ' '))"/>
  </xsl:function>

  <xsl:function name="csl:initials-key" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:sequence select="replace(csl:given-key($name), '(\p{L})[\p{L}\p{M}]*|\P{L}', '$1')"/>
  </xsl:function>

  <!-- What to try, in order, for cites that clash: at each place where their names differ, show that
       many names, then that name's initials, then its given names. -->
  <xsl:function name="csl:name-steps" as="element()*">
    <xsl:param name="cites" as="element()+"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:if test="$csl:add-names or $csl:givenname-rule eq 'by-cite'">
      <xsl:variable name="lists" as="element()*" select="for $cite in $cites return csl:name-lists($cite, $items)"/>
      <xsl:for-each select="1 to max((0, $lists/count(name)))">
        <xsl:variable name="at" as="xs:integer" select="."/>
        <xsl:if test="count(distinct-values(for $list in $lists
                        return concat($list/name[$at], '+'[$list/name[$at + 1]]))) gt 1">
          <xsl:if test="$csl:add-names"><step position="{$at}"/></xsl:if>
          <xsl:if test="$csl:givenname-rule eq 'by-cite'">
            <xsl:if test="$csl:cites-initials"><step position="{$at}" level="1"/></xsl:if>
            <step position="{$at}" level="2"/>
          </xsl:if>
        </xsl:if>
      </xsl:for-each>
    </xsl:if>
  </xsl:function>

  <!-- A step is kept only if it tells some of the cites apart. -->
  <xsl:function name="csl:try-names" as="element()+">
    <xsl:param name="cites" as="element()+"/>
    <xsl:param name="steps" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="step" as="element()?" select="$steps[1]"/>
    <xsl:variable name="tried" as="element()*"
        select="for $cite in $cites[$step] return csl:probe($cite, csl:step-changes($step, $cite, $items), $items)"/>
    <xsl:choose>
      <xsl:when test="not($cites[2])"><xsl:sequence select="$cites"/></xsl:when>
      <xsl:when test="not($step)"><xsl:sequence select="csl:add-suffixes($cites, $items)"/></xsl:when>
      <xsl:when test="$tried[1]/@plain != $tried/@plain">
        <xsl:for-each-group select="$tried" group-by="string(@plain)">
          <xsl:sequence select="csl:try-names(current-group(), csl:name-steps(current-group(), $items)[
              @position > $step/@position + 0 or @position = $step/@position and @level > ($step/@level, 0)[1] + 0], $items)"/>
        </xsl:for-each-group>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="csl:try-names($cites, subsequence($steps, 2), $items)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:function name="csl:step-changes" as="node()*">
    <xsl:param name="step" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:if test="$csl:add-names"><xsl:attribute name="names" select="$step/@position"/></xsl:if>
    <xsl:for-each select="csl:name-lists($cite, $items)[$step/@level]/name[xs:integer($step/@position)]">
      <expand name="{generate-id()}" level="{$step/@level}"/>
    </xsl:for-each>
  </xsl:function>

  <!-- Year suffixes follow the order of the list. As in the test suite, they come before the
       disambiguate condition, which then serves only the cites that show no suffix. -->
  <xsl:function name="csl:add-suffixes" as="element()+">
    <xsl:param name="cites" as="element()+"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="suffixed" as="element()+">
      <xsl:for-each select="$cites">
        <xsl:variable name="suffix" as="element()">
          <year-suffix number="{position()}"><xsl:number value="position()" format="a"/></year-suffix>
        </xsl:variable>
        <xsl:sequence select="if (not($csl:add-year-suffix)) then .
                              else if ($csl:conditions gt 0) then csl:probe(., $suffix, $items)
                              else csl:with(., $suffix)"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="csl:try-conditions($suffixed, 1, $items)"/>
  </xsl:function>

  <!-- The style's disambiguate conditions become true one by one, until the cites differ. -->
  <xsl:function name="csl:try-conditions" as="element()+">
    <xsl:param name="cites" as="element()+"/>
    <xsl:param name="count" as="xs:integer"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:for-each-group select="$cites" group-by="string(@plain)">
      <xsl:sequence select="
          if ($count gt $csl:conditions or not(current-group()[2])) then current-group()
          else csl:try-conditions(for $cite in current-group()
                                  return csl:probe($cite, csl:attribute('conditions', $count), $items), $count + 1, $items)"/>
    </xsl:for-each-group>
  </xsl:function>

</xsl:stylesheet>
