<?xml version="1.0" encoding="UTF-8"?>
<!-- Terms and the choice of a locale (specification: Locale Fallback, Terms).

     The compiler has resolved every fallback. It gives $csl:locale-texts, in which a line is
     "NAME FORM ⟦singular⟧⟦plural⟧", and $csl:dialects, which says which locale serves a tag. -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY term "&#x8A;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl"
    xmlns:nbst="urn:nbst2xslt:nbst">

  <xsl:key name="csl:term" match="term" use="@key"/>

  <xsl:variable name="csl:terms" as="document-node()">
    <xsl:document>
      <xsl:for-each select="$csl:locale-texts">
        <xsl:variable name="locale" as="xs:string" select="substring-before(., '&#10;')"/>
        <xsl:analyze-string select="." regex="([a-z][^⟦\n]*) ⟦([^⟧]*)⟧(⟦([^⟧]*)⟧)?">
          <xsl:matching-substring>
            <term key="{$locale} {regex-group(1)}" single="{csl:tags(regex-group(2))}"
                multiple="{csl:tags(regex-group(if (regex-group(3)) then 4 else 2))}"/>
          </xsl:matching-substring>
        </xsl:analyze-string>
      </xsl:for-each>
    </xsl:document>
  </xsl:variable>

  <!-- $name is a term's name, followed by its form unless that is long. -->
  <xsl:function name="csl:find-term" as="element()?">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="key('csl:term', concat($cite/@locale, ' ', $name), $csl:terms)"/>
  </xsl:function>

  <xsl:function name="csl:term" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="string(key('csl:term', concat($cite/@locale, ' ', $name), $csl:terms)/@single)"/>
  </xsl:function>

  <xsl:function name="csl:term" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="plural" as="xs:boolean"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="string(csl:find-term($name, $cite)/(if ($plural) then @multiple else @single))"/>
  </xsl:function>

  <!-- A term of a given locale; also its language, or one of its rules of punctuation. -->
  <xsl:function name="csl:setting" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="locale" as="xs:string"/>
    <xsl:sequence select="string(key('csl:term', concat($locale, ' ', $name), $csl:terms)/@single)"/>
  </xsl:function>

  <!-- A term in cs:text, which gets a capital if it starts a note or a reference. -->
  <xsl:function name="csl:text-term" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="plural" as="xs:boolean"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="string(for $term in csl:term($name, $plural, $cite)[.] return concat('&term;', $term))"/>
  </xsl:function>

  <!-- Outside LaTeX and documents, a list is in the language of its style. -->
  <xsl:variable name="csl:document-identifier" as="xs:string" select="
      ($document-language, string($language), $csl:style-language)[not(. = ('', '*self*', 'self', 'document'))][1]"/>

  <!-- The locale of the citations, and of the references unless each has its own. -->
  <xsl:variable name="csl:locale" as="xs:string">
    <xsl:variable name="wanted" as="xs:string?" select="
        if (not($language = ('', '*self*', 'self', 'document'))) then string($language)
        else $document-language[.][$language = 'document' or not($csl:has-default-locale)]"/>
    <xsl:variable name="found" as="xs:string?" select="for $identifier in $wanted
        return csl:locale-for((nbst:region($identifier), nbst:language-tag(nbst:canonical($identifier)))[.][1])"/>
    <xsl:if test="$wanted and not($found)">
      <xsl:message><warning code="no-locale"><xsl:value-of
          select="concat('there is no CSL locale for ', $wanted, '; using ', $csl:style-locale)"/></warning></xsl:message>
    </xsl:if>
    <xsl:sequence select="($found, $csl:style-locale)[1]"/>
  </xsl:variable>

  <!-- The linked locale that is closest to a language tag. -->
  <xsl:function name="csl:locale-for" as="xs:string?">
    <xsl:param name="tag" as="xs:string?"/>
    <xsl:sequence select="(for $each in nbst:fallbacks(string($tag))
        return substring-before(substring-after($csl:dialects, concat(' ', lower-case($each), '=')), ' '))[.][1]"/>
  </xsl:function>

  <!-- The locale of an item's reference. A bare language keeps the dialect of the document. -->
  <xsl:function name="csl:reference-locale" as="xs:string">
    <xsl:param name="item" as="element()"/>
    <xsl:sequence select="
        if ($nbst:start ne '*self*' or not($item/@language) or starts-with($csl:locale, concat($item/@language, '-')))
        then $csl:locale else (csl:locale-for($item/@language), $csl:locale)[1]"/>
  </xsl:function>

  <!-- Whether an item is in one of the languages of a CSL-M layout. -->
  <xsl:function name="csl:is-in" as="xs:boolean">
    <xsl:param name="item" as="element()"/>
    <xsl:param name="tags" as="xs:string+"/>
    <xsl:sequence select="some $tag in $tags satisfies
        tokenize(lower-case($tag), '-')[1] = tokenize(lower-case(($item/@language, $item/language)[1]), '[-_]')[1]"/>
  </xsl:function>

</xsl:stylesheet>
