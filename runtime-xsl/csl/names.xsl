<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists of names (specification: Names, Name, Et-al, Label in cs:names).

     A format is a name element with every inherited option on it, and with the children given,
     family, et-al and label where the style has them. If the options for citations and for the
     bibliography differ, there are two, in that order. -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY join "&#x82;">
  <!ENTITY attribute "&#x8B;">
  <!ENTITY cjk "&#x2E80;-&#xD7FF;&#xF900;-&#xFAFF;&#x20000;-&#x2FFFF;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <xsl:function name="csl:names" as="xs:string">
    <xsl:param name="variables" as="element()+"/>
    <xsl:param name="formats" as="element()+"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="format" as="element()" select="if ($cite/@in-list) then $formats[last()] else $formats[1]"/>
    <xsl:sequence select="if ($variables[2] or $format/@form = 'count') then csl:several-lists($variables, $format, $item, $cite)
                          else csl:labelled-names($variables, name($variables), $format, $item, $cite)"/>
  </xsl:function>

  <!-- Several lists, or the number of their names. Editors who are the translators too are listed once. -->
  <xsl:function name="csl:several-lists" as="xs:string">
    <xsl:param name="variables" as="element()+"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="same" as="xs:boolean" select="
        $format/@editor-and-translator and $variables[2] and deep-equal($variables[1]/*, $variables[2]/*)
        and csl:term(concat('editortranslator', $format/label/@form), $cite)"/>
    <xsl:variable name="lists" as="element()*" select="if ($same) then $variables[not(self::translator)] else $variables"/>
    <xsl:sequence select="
        if ($format/@form = 'count')
        then string(sum(for $list in $lists return csl:shown(count($list/name), $format, $cite))[. gt 0])
        else csl:join(for $list in $lists return
          if ($same)
          then csl:mark('var translator', csl:labelled-names($list, 'editortranslator', $format, $item, $cite))
          else csl:labelled-names($list, name($list), $format, $item, $cite), string($format/@names-delimiter))"/>
  </xsl:function>

  <!-- The output of a cs:names that may be the first of a cite or a reference. $number identifies the element. -->
  <xsl:function name="csl:leading-names" as="xs:string?">
    <xsl:param name="number" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if ($cite/@hide = $number) then ()
        else if (not($text) or $cite/@sorting or $cite/@in-list and not($csl:shortens-repeats)) then $text
        else csl:mark(concat('names ', $number), $text)"/>
  </xsl:function>

  <xsl:function name="csl:labelled-names" as="xs:string">
    <xsl:param name="list" as="element()"/>
    <xsl:param name="role" as="xs:string"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="names" as="xs:string" select="csl:mark-variable(name($list),
        if ($list/*[2] or $format/@decorated or csl:shown(count($list/name), $format, $cite) ne 1)
        then csl:name-list($list, $format, $item, $cite) else csl:name($list/name, 1, $format, $item, $cite))"/>
    <xsl:variable name="term" as="xs:string?" select="$format/label/csl:term(concat($role, @form),
        if (@plural) then @plural = 'always' else exists($list/*[2]), $cite)"/>
    <xsl:sequence select="
        if ($cite/@sorting or not($term and $names)) then $names
        else if ($format/label/@first) then concat(csl:decorate($term, $format/label, $item, $cite), '&join;', $names)
        else concat($names, '&join;', csl:decorate($term, $format/label, $item, $cite))"/>
  </xsl:function>

  <!-- How many of $count names et-al abbreviation leaves. -->
  <xsl:function name="csl:shown" as="xs:integer">
    <xsl:param name="count" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="least" as="attribute()?" select="
        if ($cite/@names-min) then $cite/@names-min
        else if ($cite/@subsequent and $format/@et-al-subsequent-min) then $format/@et-al-subsequent-min else $format/@et-al-min"/>
    <xsl:sequence select="if ($count ge xs:integer($least)) then min(($count, csl:use-first($format, $cite))) else $count"/>
  </xsl:function>

  <!-- How many names a list that is cut short keeps, if the style says. Disambiguation may add more. -->
  <xsl:function name="csl:use-first" as="xs:integer?">
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="($cite/@names-use-first, $format/@et-al-subsequent-use-first[$cite/@subsequent], $format/@et-al-use-first)[1]
                          /max((xs:integer(.), xs:integer($cite/@names)))"/>
  </xsl:function>

  <!-- As in citeproc-js, the formatting and affixes of cs:name apply to each name, and to a whole
       list only if it has "et al.". -->
  <xsl:function name="csl:name-list" as="xs:string">
    <xsl:param name="list" as="element()"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="names" as="element()*" select="$list/name"/>
    <xsl:variable name="count" as="xs:integer" select="count($names)"/>
    <xsl:variable name="shown" as="xs:integer" select="csl:shown($count, $format, $cite)"/>
    <xsl:variable name="with-last" as="xs:boolean"
        select="$shown + 2 le $count and ($cite/@names-use-last, $format/@et-al-use-last)[1] = 'true'"/>
    <xsl:variable name="delimiter" as="xs:string" select="concat('&join;', $format/@delimiter)"/>
    <xsl:variable name="written" as="xs:string*" select="
        for $at in (1 to $shown, $count[$with-last]), $name in csl:name($names[$at], $at, $format, $item, $cite)
        return if ($format/@decorated) then csl:decorate($name, $format, $item, $cite) else $name"/>
    <xsl:sequence select="
        if ($shown eq 0) then ''
        else if ($count eq 1 and not($list/others)) then $written
        else if ($cite/@sorting) then string-join($written, '&attribute;')
        else if ($with-last)
        then concat(string-join(subsequence($written, 1, $shown), $delimiter), $delimiter, '… ', $written[last()])
        else if ($shown lt $count or $list/others) then csl:decorate(
          concat(string-join($written, $delimiter), csl:et-al($names[$shown], $shown, $format, $item, $cite)),
          $format, $item, $cite)
        else if (not($format/@and)) then string-join($written, $delimiter)
        else concat(string-join(subsequence($written, 1, $count - 1), $delimiter),
                    csl:and($names[$count - 1], $count - 1, $format, $cite), $written[$count])"/>
  </xsl:function>

  <!-- What follows the name at $position in a list that is cut short. -->
  <xsl:function name="csl:et-al" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="term" as="xs:string" select="csl:term(($format/et-al/@term, 'et-al')[1], $cite)"/>
    <xsl:sequence select="if (not($term)) then '' else concat(
        csl:connector($format/@delimiter-precedes-et-al, $term, $name, $position, $format),
        csl:decorate(csl:mark('etal', $term), $format/et-al, $item, $cite))"/>
  </xsl:function>

  <!-- What follows the name at $position, which is the last but one. A dash or the like is no word,
       and takes the place of the delimiter. -->
  <xsl:function name="csl:and" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="term" as="xs:string" select="if ($format/@and = 'symbol') then csl:ampersand($cite) else csl:term('and', $cite)"/>
    <xsl:sequence select="
        if (matches($term, '^\s*[\p{Pd}/+;,·]')) then concat('&join;', $term, '&join;')
        else concat(csl:connector($format/@delimiter-precedes-last, $term, $name, $position, $format),
                    $term, '&join; '[not(matches($term, '^[&cjk;]|^ו$'))])"/>
  </xsl:function>

  <!-- The delimiter or a space, before "and" or "et al.". Chinese and Japanese have no spaces. -->
  <xsl:function name="csl:connector" as="xs:string">
    <xsl:param name="rule" as="xs:string?"/>
    <xsl:param name="term" as="xs:string"/>
    <xsl:param name="name" as="element()"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:sequence select="concat('&join;',
        if ($rule = 'always' or empty($rule) and $position gt 1
            or $rule = 'after-inverted-name' and $name/given and csl:is-inverted($position, $format))
        then $format/@delimiter else ' '[not(matches($term, '^[&#x2E80;-&#x9FFF;,;\s]'))], '&join;')"/>
  </xsl:function>

  <xsl:function name="csl:is-inverted" as="xs:boolean">
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:sequence select="$format/@name-as-sort-order = 'all' or $position eq 1 and $format/@name-as-sort-order"/>
  </xsl:function>

</xsl:stylesheet>
