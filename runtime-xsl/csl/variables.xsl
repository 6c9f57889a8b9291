<?xml version="1.0" encoding="UTF-8"?>
<!-- Standard variables and their rich text (specification: Text, Appendix IV, Appendix VI). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY join "&#x82;">
  <!ENTITY nocase "&#x87;">
  <!ENTITY end-nocase "&#x88;">
  <!ENTITY year "&#x89;">
  <!ENTITY attribute "&#x8B;">
  <!ENTITY hidden-quotes "&#x8D;&#x8E;">
  <!ENTITY cjk "&#x2E80;-&#xD7FF;&#xF900;-&#xFAFF;&#x20000;-&#x2FFFF;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <xsl:function name="csl:text" as="xs:string">
    <xsl:param name="variable" as="element()?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($variable) then csl:mark-variable(name($variable), csl:rich($variable, $cite)) else ''"/>
  </xsl:function>

  <!-- A URL, DOI, PMID or PMCID. $address is the end of the style's prefix, if that is a URL. -->
  <xsl:function name="csl:link" as="xs:string">
    <xsl:param name="variable" as="element()?"/>
    <xsl:param name="address" as="xs:string"/>
    <xsl:variable name="value" as="xs:string" select="normalize-space(csl:clean($variable))"/>
    <xsl:sequence select="if (not($variable and $value)) then ''
        else csl:mark(concat('link ', name($variable)), concat('&nocase;', $address, $value, '&end-nocase;'))"/>
  </xsl:function>

  <!-- The content of an element as marked text. -->
  <xsl:function name="csl:rich" as="xs:string">
    <xsl:param name="element" as="element()?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:choose>
      <xsl:when test="$element/*">
        <xsl:variable name="pieces" as="xs:string*">
          <xsl:apply-templates select="$element/node()" mode="csl:rich"/>
        </xsl:variable>
        <xsl:sequence select="csl:typography(string-join($pieces, ''), $cite)"/>
      </xsl:when>
      <xsl:when test="matches($element, '[&quot;''&#x80;-&#x9F;«»‘-‟;:?!]')">
        <xsl:sequence select="csl:typography(csl:clean($element), $cite)"/>
      </xsl:when>
      <xsl:otherwise><xsl:sequence select="string($element)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <xsl:template match="text()" mode="csl:rich" as="xs:string">
    <xsl:sequence select="csl:clean(.)"/>
  </xsl:template>

  <xsl:template match="*" mode="csl:rich" as="xs:string">
    <xsl:variable name="pieces" as="xs:string*"><xsl:apply-templates mode="csl:rich"/></xsl:variable>
    <xsl:variable name="name" as="xs:string" select="local-name()"/>
    <xsl:variable name="text" as="xs:string" select="string-join($pieces, '')"/>
    <xsl:variable name="content" as="xs:string" select="
        if ($name = ('nocase', 'nodecor', 'smallcaps', 'sup', 'sub', 'tex', 'link')) then csl:keep-case($text)
        else $text"/>
    <xsl:sequence select="
        if ($name = ('emph', 'bold', 'smallcaps', 'nodecor')) then csl:nest(concat('toggle ', $name), $content)
        else if ($name eq 'quoted') then csl:quote($content)
        else if (self::m:*) then csl:nest(csl:copy-label(.), ($content[.], '&join;')[1])
        else $content"/>
  </xsl:template>

  <!-- The label that holds an element's name and attributes. -->
  <xsl:function name="csl:copy-label" as="xs:string">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="string-join((concat('copy ', local-name($element)),
        for $each in $element/@* return (name($each), translate(csl:clean($each), '&quot;''', '&hidden-quotes;')),
        ''), '&attribute;')"/>
  </xsl:function>

  <xsl:function name="csl:keep-case" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if ($text) then concat('&nocase;', translate($text, '&nocase;&end-nocase;', ''), '&end-nocase;')
                          else ''"/>
  </xsl:function>

  <!-- The variable citation-label: the item's own, else four letters of its names and two digits. -->
  <xsl:function name="csl:citation-label" as="element()">
    <xsl:param name="item" as="element()"/>
    <xsl:variable name="names" as="xs:string*" select="
        for $name in ($item/author, $item/editor, $item/translator, $item/*[name])[1]/name[position() le 4]
        return string(($name/family, $name/literal, $name/given)[1])"/>
    <xsl:variable name="words" as="xs:string*"
        select="if (exists($names)) then $names else replace($item/title, '^(the|an?) ', '', 'i')"/>
    <xsl:sequence select="($item/citation-label, csl:variable('citation-label', string-join((
        for $at in 1 to count($words) return substring(replace($words[$at], '[\p{P}\p{S}\p{Z}]', ''), 1,
          if (count($words) eq 1) then 4 else if (count($words) + $at le 4) then 2 else 1),
        $item/issued/date[1]/@year/replace(., '.*(..)', '$1')), '')))[1]"/>
  </xsl:function>

  <!-- The text, followed by a place for the year suffix. -->
  <xsl:function name="csl:suffixable" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if ($text) then concat($text, '&year;') else $text"/>
  </xsl:function>

  <!-- Put the cite's year suffix in the first place for it. -->
  <xsl:function name="csl:place-year-suffix" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if ($cite/year-suffix and contains($text, '&year;'))
        then concat(substring-before($text, '&year;'), csl:mark('var year-suffix', $cite/year-suffix),
                    substring-after($text, '&year;'))
        else $text"/>
  </xsl:function>

  <!-- Chinese, Japanese and Korean have no italics, so a variable in those scripts stays upright. -->
  <xsl:function name="csl:italic" as="xs:string?">
    <xsl:param name="style" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if (matches($text, '[&cjk;]') and not(matches(csl:plain($text), '[\p{Lu}\p{Ll}]'))) then $text
                          else csl:nest(concat('font style=', $style), $text)"/>
  </xsl:function>

</xsl:stylesheet>
