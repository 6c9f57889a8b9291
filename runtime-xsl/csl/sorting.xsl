<?xml version="1.0" encoding="UTF-8"?>
<!-- Sorting (specification: Sorting). A key element has the options of its cs:key, and its
     number in @sorting. If its value depends on nothing in the cite, it has @locale and serves as one. -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY attribute "&#x8B;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl"
    xmlns:collation="urn:nbst2xslt:collation">

  <!-- A later key is computed only for cites that the earlier ones leave equal. -->
  <xsl:function name="csl:sort" as="element()*">
    <xsl:param name="cites" as="element()*"/>
    <xsl:param name="keys" as="element()*"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:variable name="texts" as="xs:string*"
        select="for $key in $keys[1][$cites[2]], $cite in $cites return csl:sort-text($cite, $key, $items)"/>
    <xsl:sequence select="
        if (empty($texts)) then $cites
        else if ($texts != $texts[1]) then csl:sort-by(csl:collate-all($texts), $cites, $keys, $items)
        else csl:sort($cites, subsequence($keys, 2), $items)"/>
  </xsl:function>

  <xsl:function name="csl:sort-text" as="xs:string">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="key" as="element()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:sequence select="string(csl:sort-value(csl:item-of($cite, $items), if ($key/@locale) then $key else csl:with($cite, $key/@*)))"/>
  </xsl:function>

  <!-- $values holds each cite's value of the first key. -->
  <xsl:function name="csl:sort-by" as="element()+">
    <xsl:param name="values" as="xs:string+"/>
    <xsl:param name="cites" as="element()+"/>
    <xsl:param name="keys" as="element()+"/>
    <xsl:param name="items" as="element()*"/>
    <!-- Saxon-B and SaxonJS have no current-grouping-key() in xsl:sort. -->
    <xsl:for-each-group select="1 to count($cites)" group-by="$values[current()]">
      <xsl:sort select="not($values[current()])"/>
      <xsl:sort select="$values[current()]" order="{$keys[1]/@order}"
          collation="http://www.w3.org/2005/xpath-functions/collation/codepoint"/>
      <xsl:sequence select="csl:sort(for $at in current-group() return $cites[$at], subsequence($keys, 2), $items)"/>
    </xsl:for-each-group>
  </xsl:function>

  <xsl:function name="csl:item-of" as="element()">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="items" as="element()*"/>
    <xsl:sequence select="for $at in xs:integer($cite/@index) return $items[$at]"/>
  </xsl:function>

  <!-- The same as csl:collate on each text, but names and years repeat, and are collated once. -->
  <xsl:function name="csl:collate-all" as="xs:string+">
    <xsl:param name="texts" as="xs:string+"/>
    <xsl:variable name="numbered" as="xs:string+">
      <xsl:for-each-group select="1 to count($texts)" group-by="$texts[current()]">
        <xsl:sequence select="for $key in csl:collate(current-grouping-key()), $at in current-group() return concat($at, ' ', $key)"/>
      </xsl:for-each-group>
    </xsl:variable>
    <xsl:for-each select="$numbered">
      <xsl:sort select="xs:integer(substring-before(., ' '))"/>
      <xsl:sequence select="substring-after(., ' ')"/>
    </xsl:for-each>
  </xsl:function>

  <!-- Words are compared by their letters in the document's alphabet, and numbers by their values.
       Case, accents and punctuation do not count. The end of a name's part sorts before a space. -->
  <xsl:function name="csl:collate" as="xs:string">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:variable name="plain" as="xs:string" select="csl:plain($text)"/>
    <xsl:variable name="words" as="xs:string" select="replace(normalize-space(replace(translate($plain, '&#xA0;', ' '),
        '[\p{P}\p{S}\p{Cf}]', '')), '&attribute;', '  ')"/>
    <xsl:sequence select="
        if (matches($plain, '^[1-9][0-9]*$')) then collation:letters-key(csl:sortable-number($plain))
        else if (not($words)) then ''
        else collation:letters-key(if (matches($words, '[0-9]')) then csl:sortable-numbers($words) else $words)"/>
  </xsl:function>

  <!-- A number without leading zeros, preceded by its length. -->
  <xsl:function name="csl:sortable-number" as="xs:string">
    <xsl:param name="digits" as="xs:string"/>
    <xsl:sequence select="concat(csl:two-digits(string(string-length($digits))), $digits)"/>
  </xsl:function>

  <xsl:function name="csl:sortable-numbers" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="pieces" as="xs:string*">
      <xsl:analyze-string select="$text" regex="[0-9]+">
        <xsl:matching-substring>
          <xsl:sequence select="csl:sortable-number(if (starts-with(., '0')) then replace(., '^0+', '') else .)"/>
        </xsl:matching-substring>
        <xsl:non-matching-substring><xsl:sequence select="."/></xsl:non-matching-substring>
      </xsl:analyze-string>
    </xsl:variable>
    <xsl:sequence select="string-join($pieces, '')"/>
  </xsl:function>

</xsl:stylesheet>
