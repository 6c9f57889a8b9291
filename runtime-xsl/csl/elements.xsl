<?xml version="1.0" encoding="UTF-8"?>
<!-- Groups, affixes and substitution (specification: Group, Affixes, Delimiter, Substitute).

     A rendering element gives one of three things, so that a group can tell them apart:
       an xs:string         output that counts as a variable's; '' if the variables are empty
       an xs:untypedAtomic  a term, a label or a fixed value
       nothing              no output, and no variable was called

     It is given an item (item.xsl), and a cite element that holds all else that matters. The cite's
     children are the variables that the item lacks (citation-number, year-suffix, locator,
     first-reference-note-number), the variables "used" by a substitution, and the names to "expand".
     Its attributes:
       index, locale        the item's place among the items; the locale in force
       in-list, sorting     what is being rendered, if not a citation
       first, subsequent, ibid, ibid-with-locator, near-note      the positions that hold
       names, conditions    from disambiguation: how many names to show, and conditions to meet
       hide                 the number of the cs:names to leave out -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY join "&#x82;">
  <!ENTITY quote "&#x83;">
  <!ENTITY unquote "&#x84;">
  <!ENTITY address "&#x80;link [^&#x81;]*&#x81;&#x87;[^&#x88;]*">
  <!ENTITY mark "&#x80;[^&#x81;]*&#x81;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- A cs:group or a macro: suppressed if it calls variables and all are empty. -->
  <xsl:function name="csl:group" as="xs:string?">
    <xsl:param name="parts" as="xs:anyAtomicType*"/>
    <xsl:param name="delimiter" as="xs:string"/>
    <xsl:sequence select="
        if ($parts instance of xs:string) then $parts
        else if (some $part in $parts satisfies $part instance of xs:string and $part) then csl:join($parts, $delimiter)
        else if (some $part in $parts satisfies $part instance of xs:string) then ''
        else csl:join($parts, $delimiter)[.]"/>
  </xsl:function>

  <!-- The parts that are not empty, with a delimiter between them. -->
  <xsl:function name="csl:join" as="xs:string?">
    <xsl:param name="parts" as="xs:anyAtomicType*"/>
    <xsl:param name="delimiter" as="xs:string"/>
    <xsl:sequence select="if (empty($parts)) then () else string-join($parts[.], concat('&join;', $delimiter))"/>
  </xsl:function>

  <xsl:function name="csl:affix" as="xs:string?">
    <xsl:param name="prefix" as="xs:string?"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="suffix" as="xs:string?"/>
    <xsl:sequence select="if ($text) then concat('&join;', $prefix, '&join;', $text, '&join;', $suffix) else $text"/>
  </xsl:function>

  <xsl:function name="csl:quote" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if ($text) then concat('&quote;', $text, '&unquote;') else $text"/>
  </xsl:function>

  <!-- A URL or a DOI keeps its periods. -->
  <xsl:function name="csl:strip-periods" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if (contains($text, '.')) then replace($text, '(&address;|&mark;)|\.', '$1') else $text"/>
  </xsl:function>

  <!-- The formatting and affixes of a cs:name, cs:et-al, cs:date-part or the like. -->
  <xsl:function name="csl:decorate" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="format" as="element()?"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="styled" as="xs:string?"
        select="if ($format/@styled) then csl:style($text, $format, $item, $cite) else $text"/>
    <xsl:sequence select="if ($format/@prefix or $format/@suffix)
                          then csl:affix($format/@prefix, $styled, $format/@suffix) else $styled"/>
  </xsl:function>

  <!-- The same without the affixes. -->
  <xsl:function name="csl:style" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="format" as="element()?"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="stripped" as="xs:string?" select="if ($format/@strip-periods) then csl:strip-periods($text) else $text"/>
    <xsl:variable name="cased" as="xs:string?" select="
        if ($format/@text-case) then csl:text-case($format/@text-case, $stripped, $item, $cite) else $stripped"/>
    <xsl:sequence select="if ($format/@font) then csl:nest(concat('font ', $format/@font), $cased) else $cased"/>
  </xsl:function>

  <!-- The output of an element in cs:substitute, marked with the variables that it has used up. -->
  <xsl:function name="csl:using-up" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if (not($text)) then $text else csl:nest(string-join(('used', distinct-values(
        for $name in csl:labels('var', $text) return substring-before(concat($name, '-short'), '-short')), ''), ' '), $text)"/>
  </xsl:function>

  <!-- The cite for the elements that follow this output: it knows what was used up. -->
  <xsl:function name="csl:after" as="element()">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="output" as="xs:anyAtomicType*"/>
    <xsl:variable name="names" as="xs:string*" select="
        for $part in $output[contains(., '&open;used ')], $label in csl:labels('used', $part)
        return tokenize($label, ' ')[.]"/>
    <xsl:choose>
      <xsl:when test="empty($names)"><xsl:sequence select="$cite"/></xsl:when>
      <xsl:otherwise>
        <cite>
          <xsl:copy-of select="$cite/@*, $cite/*"/>
          <xsl:for-each select="distinct-values($names)"><used><xsl:value-of select="."/></used></xsl:for-each>
        </cite>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

  <!-- A cite with more attributes and children. -->
  <xsl:function name="csl:with" as="element()">
    <xsl:param name="cite" as="element()"/>
    <xsl:param name="more" as="node()*"/>
    <cite><xsl:copy-of select="$cite/@*, $more[not(self::*)], $cite/*, $more[self::*]"/></cite>
  </xsl:function>

  <xsl:function name="csl:attribute" as="attribute()">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:anyAtomicType"/>
    <xsl:attribute name="{$name}" select="$value"/>
  </xsl:function>

  <xsl:function name="csl:variable" as="element()">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="value" as="xs:anyAtomicType"/>
    <xsl:element name="{$name}"><xsl:value-of select="$value"/></xsl:element>
  </xsl:function>

</xsl:stylesheet>
