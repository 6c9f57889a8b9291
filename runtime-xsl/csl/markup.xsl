<?xml version="1.0" encoding="UTF-8"?>
<!-- From marked text to the neutral markup (docs/markup.md). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
  <!ENTITY attribute "&#x8B;">
  <!ENTITY hidden-quotes "&#x8D;&#x8E;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:markup="urn:nbst2xslt:markup"
    xmlns:csl="urn:nbst2xslt:csl"
    xmlns:nbst="urn:nbst2xslt:nbst">

  <!-- The markup of a citation or a label, which tags no fields. -->
  <xsl:function name="csl:inline" as="node()*">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:call-template name="csl:markup">
      <xsl:with-param name="text" select="csl:finish(string($text), $cite)"/>
    </xsl:call-template>
  </xsl:function>

  <!-- A reference's text. $foreign is its entry, if that is in another language than the reference;
       then the titles are marked so. -->
  <xsl:function name="csl:foreign-titles" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="foreign" as="element()?"/>
    <xsl:sequence select="
        if (not($foreign)) then $text
        else csl:in-language(csl:in-language($text, 'var title', $foreign), 'var container-title', $foreign)"/>
  </xsl:function>

  <xsl:function name="csl:in-language" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="entry" as="element()"/>
    <xsl:variable name="language" as="element()"><m:lang><xsl:copy-of select="$entry/(@language | @xml:lang)"/></m:lang></xsl:variable>
    <xsl:sequence select="csl:replace-marked($label, $text, csl:nest(csl:copy-label($language), csl:marked($label, $text)))"/>
  </xsl:function>

  <!-- The field that tags a variable's value; empty if it gets no tag. -->
  <xsl:function name="csl:field" as="xs:string">
    <xsl:param name="variable" as="xs:string"/>
    <xsl:param name="item" as="element()"/>
    <xsl:variable name="row" as="element()?" select="key('markup:row', $variable, $csl:fields)"/>
    <xsl:sequence select="
        if (not($row)) then $variable
        else if ($row/@serial and (some $type in ('article', 'review', 'periodical') satisfies starts-with($item/@type, $type)))
        then string($row/@serial)
        else string($row/@name)"/>
  </xsl:function>

  <xsl:variable name="csl:fields" as="document-node()">
    <xsl:document>
      <field name="title" for="title-short"/>
      <field name="booktitle" serial="journal" for="container-title container-title-short"/>
      <field name="series" for="collection-title collection-title-short"/>
      <field name="number" for="issue collection-number"/>
      <field name="chapter" for="chapter-number"/>
      <field name="pages" for="page"/>
      <field name="firstpage" for="page-first"/>
      <field name="type" for="genre"/>
      <field name="address" for="publisher-place"/>
      <field name="urldate" for="accessed"/>
      <field name="isbn" for="ISBN"/>
      <field name="issn" for="ISSN"/>
      <field for="issued year-suffix URL DOI PMID PMCID citation-number citation-label citation-key"/>
    </xsl:document>
  </xsl:variable>

  <!-- These tunnel parameters change the result:
         item    the item of a reference; without one, blocks, fields and names are not tagged
         fonts   the formatting in force, as words (fonts.xsl) -->
  <xsl:template name="csl:markup">
    <xsl:param name="text" as="xs:string"/>
    <xsl:choose>
      <xsl:when test="contains($text, '&open;')">
        <xsl:variable name="before" as="xs:string" select="substring-before($text, '&open;')"/>
        <xsl:variable name="label" as="xs:string" select="substring-before(substring-after($text, '&open;'), '&close;')"/>
        <!-- Saxon finds a substring much sooner than a result of concat(). -->
        <xsl:variable name="mark" as="xs:string" select="substring($text, string-length($before) + 1, string-length($label) + 2)"/>
        <xsl:variable name="rest" as="xs:string" select="substring-after($text, '&close;')"/>
        <xsl:variable name="content" as="xs:string" select="substring-before($rest, $mark)"/>
        <xsl:if test="$before"><xsl:value-of select="csl:literal($before)"/></xsl:if>
        <xsl:call-template name="csl:element">
          <xsl:with-param name="label" select="$label"/>
          <xsl:with-param name="text" select="$content"/>
        </xsl:call-template>
        <xsl:call-template name="csl:markup">
          <xsl:with-param name="text" select="
              if ($content or starts-with($rest, $mark)) then substring($rest, string-length($content) + string-length($mark) + 1)
              else $rest"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$text"><xsl:value-of select="csl:literal($text)"/></xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- No text of a CSL style is LaTeX source. -->
  <xsl:function name="csl:literal" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if ($nbst:protects-text) then nbst:protect($text) else $text"/>
  </xsl:function>

  <!-- What one mark and the text under it become. -->
  <xsl:template name="csl:element">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="item" as="element()?" select="()" tunnel="yes"/>
    <xsl:variable name="value" as="xs:string" select="substring-after($label, ' ')"/>
    <xsl:variable name="kind" as="xs:string" select="if ($value) then substring-before($label, ' ') else $label"/>
    <xsl:variable name="tags" as="xs:boolean" select="$csl:tags-fields and $item"/>
    <xsl:variable name="field" as="xs:string"
        select="if ($kind eq 'field') then $value else if ($tags and $kind eq 'var') then csl:field($value, $item) else ''"/>
    <xsl:choose>
      <xsl:when test="$field eq 'pages' and csl:is-page-or-range($text)">
        <xsl:sequence select="csl:pages-element($text)"/>
      </xsl:when>
      <xsl:when test="$field">
        <m:field name="{$field}">
          <xsl:call-template name="csl:markup"><xsl:with-param name="text" select="$text"/></xsl:call-template>
        </m:field>
      </xsl:when>
      <xsl:when test="$kind eq 'part' and $tags">
        <m:part name="{$value}">
          <xsl:call-template name="csl:markup"><xsl:with-param name="text" select="$text"/></xsl:call-template>
        </m:part>
      </xsl:when>
      <xsl:when test="$kind = ('font', 'toggle')">
        <xsl:call-template name="csl:formatted">
          <xsl:with-param name="kind" select="$kind"/>
          <xsl:with-param name="words" select="translate($value, '+', '')"/>
          <xsl:with-param name="text" select="$text"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$kind eq 'link'"><xsl:sequence select="csl:link-element($value, $text)"/></xsl:when>
      <xsl:when test="$kind eq 'copy'">
        <xsl:call-template name="csl:copied">
          <xsl:with-param name="fields" select="tokenize($value, '&attribute;')"/>
          <xsl:with-param name="text" select="$text"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:when test="$tags and $kind = ('person', 'org', 'etal') or $kind eq 'cited' or $item and $kind eq 'display'">
        <xsl:element name="m:{$kind}">
          <xsl:if test="$kind eq 'cited'"><xsl:attribute name="key" select="$value"/></xsl:if>
          <xsl:if test="$kind eq 'display'"><xsl:attribute name="kind" select="translate($value, '+', '')"/></xsl:if>
          <xsl:call-template name="csl:markup"><xsl:with-param name="text" select="$text"/></xsl:call-template>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise>
        <xsl:call-template name="csl:markup"><xsl:with-param name="text" select="$text"/></xsl:call-template>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Markup from the data. $fields holds its name, then the name and the value of each attribute. -->
  <xsl:template name="csl:copied">
    <xsl:param name="fields" as="xs:string+"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:element name="m:{$fields[1]}">
      <xsl:for-each select="1 to count($fields) idiv 2 - 1">
        <xsl:attribute name="{subsequence($fields, 2 * ., 1)}"
            select="translate(subsequence($fields, 2 * . + 1, 1), '&hidden-quotes;', '&quot;''')"/>
      </xsl:for-each>
      <xsl:call-template name="csl:markup"><xsl:with-param name="text" select="$text"/></xsl:call-template>
    </xsl:element>
  </xsl:template>

  <!-- The first test spares the usual range a slow regular expression. -->
  <xsl:function name="csl:is-page-or-range" as="xs:boolean">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="translate($text, '0123456789', '') eq '–' and substring-before($text, '–') and substring-after($text, '–')
                          or matches($text, '^[\p{L}\d]+([–‑\-][\p{L}\d]+)?$')"/>
  </xsl:function>

  <xsl:function name="csl:pages-element" as="element()">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="first" as="xs:string" select="substring-before(concat(translate($text, '–‑', '--'), '-'), '-')"/>
    <m:field name="pages">
      <m:field name="firstpage"><xsl:value-of select="$first"/></m:field>
      <xsl:if test="$first ne $text">
        <xsl:value-of select="substring($text, string-length($first) + 1, 1)"/>
        <m:field name="lastpage"><xsl:value-of select="substring($text, string-length($first) + 2)"/></m:field>
      </xsl:if>
    </m:field>
  </xsl:function>

  <!-- Specification: Appendix VI. An identifier may be shown as an address already. -->
  <xsl:function name="csl:link-element" as="element()">
    <xsl:param name="variable" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="shown" as="xs:string" select="if ($nbst:protects-text) then nbst:plain(csl:plain($text)) else csl:plain($text)"/>
    <m:link kind="{if ($variable eq 'URL') then 'url' else if ($variable eq 'DOI') then 'doi' else 'eprint'}" href="{
        if ($variable eq 'DOI') then replace($shown, '^(https?://[^/]+/)+', '')
        else if ($variable eq 'URL' or matches($shown, '^https?://')) then $shown
        else if ($variable eq 'PMID') then concat('https://www.ncbi.nlm.nih.gov/pubmed/', $shown)
        else concat('https://www.ncbi.nlm.nih.gov/pmc/articles/', $shown)}">
      <xsl:value-of select="csl:literal($shown)"/>
    </m:link>
  </xsl:function>

</xsl:stylesheet>
