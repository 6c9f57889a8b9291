<?xml version="1.0" encoding="UTF-8"?>
<!-- What all the serialisers share: ids, labels, languages, spacing and warnings. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:markup="urn:nbst2xslt:markup"
    xmlns:mlbibtex="urn:nbst2xslt:mlbibtex"
    xmlns:nbst="urn:nbst2xslt:nbst">

  <!-- 'yes': only the list of references, without the page or document around it. -->
  <xsl:param name="fragment" as="xs:string" select="'no'"/>

  <xsl:key name="markup:reference" match="m:reference" use="lower-case(@id)"/>

  <!-- In a serialiser's table, the row for a name. -->
  <xsl:key name="markup:row" match="*[@for]" use="tokenize(@for, ' ')"/>

  <xsl:variable name="markup:document-tag" as="xs:string"
      select="($nbst:document-tag[.], nbst:language-tag($nbst:document-language))[1]"/>

  <!-- The XML id of a citation key. Different keys never share one: the full stop is the escape. -->
  <xsl:function name="mlbibtex:id" as="xs:string">
    <xsl:param name="key" as="xs:string"/>
    <xsl:sequence select="concat('ref-', translate(
        if (contains($key, '.') or contains($key, '~')) then replace(replace(encode-for-uri($key), '\.', '.2E'), '~', '.7E')
        else encode-for-uri($key), '%', '.'))"/>
  </xsl:function>

  <!-- The id for a key: the one that $ids gives as <id key="KEY">ID</id>, or else the usual one. -->
  <xsl:function name="markup:id" as="xs:string?">
    <xsl:param name="key" as="xs:string"/>
    <xsl:param name="ids" as="document-node()?"/>
    <xsl:sequence select="if ($ids) then key('markup:id-row', $key, $ids)[1]/string() else mlbibtex:id($key)"/>
  </xsl:function>

  <xsl:key name="markup:id-row" match="id" use="@key"/>

  <!-- The reference that an m:cite or m:cited points to, if it is listed. -->
  <xsl:function name="markup:cited" as="element(m:reference)?">
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="found" as="element()*"
        select="root($cite)/self::document-node()/key('markup:reference', lower-case($cite/@key))"/>
    <xsl:sequence select="($found[@id = $cite/@key], $found)[1]"/>
  </xsl:function>

  <!-- How a reference is cited: "3", "QF11" or "Quill and Fenn (2011a)". -->
  <xsl:function name="markup:label" as="xs:string">
    <xsl:param name="reference" as="element(m:reference)"/>
    <xsl:variable name="label" as="element()?" select="$reference/m:label[1]"/>
    <xsl:sequence select="markup:plain-spaces(
        if ($label/m:short)
        then string-join(($label/m:short, $label/m:year[string()]/concat('(', ., ')')), ' ')
        else string($label))"/>
  </xsl:function>

  <!-- The label that a list prints in brackets, if it prints one. -->
  <xsl:function name="markup:printed-label" as="xs:string?">
    <xsl:param name="reference" as="element(m:reference)"/>
    <xsl:sequence select="$reference[m:label[not(m:short or @shown = 'no')]]
        [not(m:display[@kind = 'left-margin'])]/markup:label(.)"/>
  </xsl:function>

  <!-- The text of an m:cite. -->
  <xsl:function name="markup:citation" as="xs:string">
    <xsl:param name="cite" as="element(m:cite)"/>
    <xsl:variable name="cited" as="element()?" select="markup:cited($cite)[m:label]"/>
    <xsl:sequence select="if ($cited/m:label/m:short) then markup:label($cited)
        else concat('[', if ($cited) then markup:label($cited) else $cite/@key, ']')"/>
  </xsl:function>

  <!-- Ties become plain spaces, except those that hold French punctuation in place. -->
  <xsl:function name="markup:plain-spaces" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if (contains($text, '&#xA0;'))
        then translate(replace(replace($text, '([«‹])&#xA0;', '$1&#xFDDA;'), '&#xA0;([»›:;!?])', '&#xFDDA;$1'),
                       '&#xA0;&#xFDDA;', ' &#xA0;')
        else $text"/>
  </xsl:function>

  <!-- The two marks of a quotation; those of the second level inside another quotation. -->
  <xsl:function name="markup:quotation-marks" as="xs:string+">
    <xsl:param name="quoted" as="element(m:quoted)"/>
    <xsl:variable name="level" as="xs:string"
        select="if (count($quoted/ancestor::m:quoted) mod 2) then '.inner' else ''"/>
    <xsl:variable name="language" as="xs:string"
        select="string(($nbst:document-language, $quoted/ancestor-or-self::m:*/@language)[last()])"/>
    <xsl:variable name="tag" as="attribute()?"
        select="$quoted/ancestor-or-self::m:*[@language = $language][@xml:lang != ''][1]/@xml:lang"/>
    <xsl:sequence select="for $name in (concat('bbl.quote.open', $level), concat('bbl.quote.close', $level))
        return if ($tag) then nbst:term($name, $language, $tag) else nbst:term($name, $language)"/>
  </xsl:function>

  <!-- The BCP 47 tag of an element's language, if it names a known one. -->
  <xsl:function name="markup:tag" as="xs:string?">
    <xsl:param name="element" as="element()"/>
    <xsl:sequence select="if ($element/@xml:lang != '') then string($element/@xml:lang)
        else $element/@language/nbst:language-tag(.)[. != '']"/>
  </xsl:function>

  <!-- The title of the list, which may be empty. -->
  <xsl:function name="markup:heading" as="xs:string">
    <xsl:param name="result" as="document-node()"/>
    <xsl:sequence select="string(($result/m:bibliography/@heading, markup:heading())[1])"/>
  </xsl:function>

  <!-- "References" in the document's language. -->
  <xsl:function name="markup:heading" as="xs:string">
    <xsl:sequence select="markup:capitalised-term('bbl.references')"/>
  </xsl:function>

  <xsl:function name="markup:capitalised-term" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:sequence select="markup:capitalised(nbst:term($name, $nbst:document-language))"/>
  </xsl:function>

  <!-- A word of the document's language with a capital. Georgian has none; Turkish keeps the dot of its i. -->
  <xsl:function name="markup:capitalised" as="xs:string">
    <xsl:param name="word" as="xs:string"/>
    <xsl:variable name="first" as="xs:string" select="substring($word, 1, 1)"/>
    <xsl:sequence select="concat(if ($nbst:document-language = 'georgian') then $first
        else if ($first = 'i' and $nbst:document-language = ('turkish', 'azerbaijani')) then 'İ'
        else upper-case($first), substring($word, 2))"/>
  </xsl:function>

  <!-- Whether references without a label have a hanging indent. -->
  <xsl:function name="markup:hangs" as="xs:boolean">
    <xsl:param name="list" as="element(m:bibliography)?"/>
    <xsl:sequence select="$list/@hanging-indent = 'yes' or not($list/@hanging-indent or $list/@labels = 'none')"/>
  </xsl:function>

  <!-- The line-spacing or entry-spacing of a list, as a multiple of the usual one. -->
  <xsl:function name="markup:spacing" as="xs:decimal">
    <xsl:param name="spacing" as="attribute()?"/>
    <xsl:sequence select="if (matches($spacing, '^[0-9]+(\.[0-9]+)?$')) then xs:decimal($spacing) else 1"/>
  </xsl:function>

  <!-- The room for the labels of regular references, in ems. Nothing can be measured here, but letters are
       wider than digits. -->
  <xsl:function name="markup:label-width" as="xs:decimal?">
    <xsl:param name="references" as="element()*"/>
    <xsl:sequence select="max($references/@label
        /min((1.6 + string-length() * (if (matches(., '^[0-9]+$')) then 0.65 else 0.85), 12)))"/>
  </xsl:function>

  <!-- The space that separates two neighbours, unless one is missing or already has a space there. -->
  <xsl:function name="markup:gap" as="text()?">
    <xsl:param name="before" as="node()?"/>
    <xsl:param name="after" as="node()?"/>
    <xsl:if test="matches(string($before), '[^ \t\r\n&#xA0;]$') and matches(string($after), '^[^ \t\r\n&#xA0;]')">
      <xsl:text> </xsl:text>
    </xsl:if>
  </xsl:function>

  <!-- Where a format has no blocks inside a reference, spaces stand for their edges. -->
  <xsl:template match="m:display" mode="text:markup texinfo:markup docbook:markup jats:markup tei:markup"
      xmlns:text="urn:nbst2xslt:text" xmlns:texinfo="urn:nbst2xslt:texinfo" xmlns:docbook="urn:nbst2xslt:docbook"
      xmlns:jats="urn:nbst2xslt:jats" xmlns:tei="urn:nbst2xslt:tei">
    <xsl:sequence select="markup:gap(preceding-sibling::node()[1][not(self::m:label)], .)"/>
    <xsl:apply-templates mode="#current"/>
    <xsl:sequence select="markup:gap(., following-sibling::node()[1][not(self::m:display)])"/>
  </xsl:template>

  <!-- The value of a parameter if it is one of those allowed. Any other but the empty one is an error. -->
  <xsl:function name="markup:choice" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:string"/>
    <xsl:param name="allowed" as="xs:string+"/>
    <xsl:if test="not($value = ('', $allowed))">
      <xsl:message terminate="yes"><error code="bad-parameter"><xsl:value-of select="concat('the parameter ', $name,
          ' cannot be &quot;', $value, '&quot;; its values are ', string-join($allowed, ', '))"/></error></xsl:message>
    </xsl:if>
    <xsl:sequence select="$value"/>
  </xsl:function>

  <xsl:template name="markup:warn-of-unknown-commands">
    <xsl:param name="result" as="document-node()"/>
    <xsl:for-each-group select="$result//m:tex[@unknown = 'yes']" group-by="string(@name)">
      <xsl:message>
        <warning code="unknown-command">
          <xsl:for-each select="ancestor::m:reference[1]/@id">
            <xsl:attribute name="entry" select="."/>
          </xsl:for-each>
          <xsl:value-of select="concat('unknown TeX command ',
              if (@name) then concat('\', @name) else @source, '; only its text is kept')"/>
        </warning>
      </xsl:message>
    </xsl:for-each-group>
  </xsl:template>

</xsl:stylesheet>
