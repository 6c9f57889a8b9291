<?xml version="1.0" encoding="UTF-8"?>
<!-- One name (specification: Name-part Order, Name-part Formatting, Name Particles). -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY join "&#x82;">
  <!ENTITY attribute "&#x8B;">
  <!ENTITY typed "&#38;quot;''&#x80;-&#x9F;«»‘-‟;:?!">
  <!ENTITY cjk "&#x2E80;-&#xD7FF;&#xF900;-&#xFAFF;&#x20000;-&#x2FFFF;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- Disambiguation may expand a name to level 1, which shows initials, or 2, the given names. -->
  <xsl:function name="csl:name" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="level" as="xs:integer"
        select="if (not($cite/expand)) then 0 else max((0, $cite/expand[@name = generate-id($name)]
                  /xs:integer((@in-list[$cite/@in-list], @level)[1])))"/>
    <xsl:variable name="long" as="xs:boolean"
        select="not($format/@form = 'short') or $level eq 2 or $level eq 1 and $format/@initialize-with"/>
    <xsl:sequence select="
        if ($name/literal or not($name/family))
        then csl:single-name(($name/literal, $name/given)[1], $format, $item, $cite)
        else if ($cite/@sorting) then csl:name-key($name, $long, $format, $cite)
        else csl:name-mark('person',
          if ($level or $format/@parts or $name/@* or $name/*[* or not(self::family or self::given)]
              or matches($name, '[&typed;&cjk;]'))
          then csl:personal-name($name, $long, $level, csl:is-inverted($position, $format), $format, $item, $cite)
          else csl:simple-name($name, $long, $position, $format, $cite), $cite)"/>
  </xsl:function>

  <!-- A short cut for most names: two plain parts, with no character that csl:rich would change. -->
  <xsl:function name="csl:simple-name" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:param name="long" as="xs:boolean"/>
    <xsl:param name="position" as="xs:integer"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="tagged" as="xs:boolean" select="$csl:tags-fields and $cite/@in-list"/>
    <xsl:variable name="family" as="xs:string" select="if ($tagged) then csl:mark('part last', $name/family) else $name/family"/>
    <xsl:variable name="shown" as="xs:string" select="
        if (not($long and $name/given)) then ''
        else if ($format/@initialize-with) then csl:initials($name/given, not($format/@initialize = 'false'), $format, $cite)
        else $name/given"/>
    <xsl:variable name="given" as="xs:string" select="if ($tagged) then csl:mark('part first', $shown) else $shown"/>
    <xsl:sequence select="
        if (not($shown)) then $family
        else if (csl:is-inverted($position, $format)) then concat($family, '&join;', $format/@sort-separator, $given)
        else concat($given, csl:space-after-given($format), $family)"/>
  </xsl:function>

  <!-- Only the references are tagged. -->
  <xsl:function name="csl:name-mark" as="xs:string">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="string(if ($cite/@in-list) then csl:mark($label, $text) else $text)"/>
  </xsl:function>

  <!-- An organisation, or a person with one name. Only the person gets the affixes of a family name. -->
  <xsl:function name="csl:single-name" as="xs:string">
    <xsl:param name="part" as="element()?"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if ($cite/@sorting) then concat(replace(csl:rich($part, $cite), '^(the|an?) ', '', 'i'), '&attribute;')
        else csl:name-mark(if ($part/self::given) then 'person' else 'org',
                           if ($part/self::given) then csl:decorate(csl:rich($part, $cite), $format/family, $item, $cite)
                           else csl:style(csl:rich($part, $cite), $format/family, $item, $cite), $cite)"/>
  </xsl:function>

  <xsl:function name="csl:personal-name" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:param name="long" as="xs:boolean"/>
    <xsl:param name="level" as="xs:integer"/>
    <xsl:param name="inverted" as="xs:boolean"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="family" as="xs:string" select="csl:name-part($name/family, 'last', $format/family, $item, $cite)"/>
    <xsl:variable name="asian" as="xs:boolean" select="matches($name/family, '^[&cjk;]') and not(matches($name/given, '[A-Za-z]'))"/>
    <xsl:variable name="given" as="xs:string" select="
        if (not($long and $name/given)) then ''
        else if ($format/@initialize-with and ($level lt 2 or $format/@initialize = 'false') and not($asian))
        then csl:style-part(csl:initials($name/given, not($format/@initialize = 'false'), $format, $cite),
                            'first', $format/given, $item, $cite)
        else csl:name-part($name/given, 'first', $format/given, $item, $cite)"/>
    <xsl:variable name="kept" as="xs:string"
        select="csl:name-part($name/non-dropping-particle, 'von', $format/family, $item, $cite)"/>
    <xsl:variable name="dropped" as="xs:string"
        select="csl:name-part($name/dropping-particle[$long], 'von', $format/given, $item, $cite)"/>
    <xsl:variable name="suffix" as="xs:string" select="csl:name-mark('part junior', $name/suffix[$long]/csl:name-suffix(., $format, $cite), $cite)"/>
    <xsl:variable name="comma" as="xs:string" select="string(','[$given and $dropped and $name/@comma-dropping-particle])"/>
    <xsl:variable name="demoted" as="xs:boolean" select="$csl:demote-particle eq 'display-and-sort'"/>
    <xsl:sequence select="string(
        if ($asian and $long) then csl:join((csl:spaced(($dropped, $kept, $family), ' '), $given, $suffix), '')
        else if (not($long)) then csl:name-side(csl:spaced(($kept, $family), $csl:tie), $format/family)
        else if ($name/@static-ordering) then csl:join(
          (csl:name-side(($dropped, $kept, $family), $format/family), csl:name-side($given, $format/given), $suffix), ' ')
        else if ($inverted) then csl:join(
          (csl:name-side(csl:spaced(($kept[not($demoted)], $family), $csl:tie), $format/family),
           csl:name-side((concat($given, $comma), $dropped, $kept[$demoted]), $format/given), $suffix),
          $format/@sort-separator)
        else csl:spaced((
          csl:name-side(concat($given, $comma), $format/given),
          csl:name-side((concat(csl:spaced(($dropped, $kept, $family), $csl:tie), ','[$suffix and $name/@comma-suffix]),
                         $suffix), $format/family)), csl:space-after-given($format)))"/>
  </xsl:function>

  <xsl:function name="csl:name-part" as="xs:string">
    <xsl:param name="part" as="element()?"/>
    <xsl:param name="tag" as="xs:string"/>
    <xsl:param name="format" as="element()?"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($part) then csl:style-part(csl:rich($part, $cite), $tag, $format, $item, $cite) else ''"/>
  </xsl:function>

  <xsl:function name="csl:style-part" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="tag" as="xs:string"/>
    <xsl:param name="format" as="element()?"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="tagged" as="xs:string" select="
        if ($csl:tags-fields and $cite/@in-list) then csl:mark(concat('part ', $tag), $text) else $text"/>
    <xsl:sequence select="if ($format/@styled) then csl:style($tagged, $format, $item, $cite) else $tagged"/>
  </xsl:function>

  <!-- The parts that the affixes of one cs:name-part enclose. -->
  <xsl:function name="csl:name-side" as="xs:string">
    <xsl:param name="parts" as="xs:string*"/>
    <xsl:param name="format" as="element()?"/>
    <xsl:sequence select="csl:affix($format/@prefix, csl:spaced($parts, ' '), $format/@suffix)"/>
  </xsl:function>

  <!-- Parts with spaces between them, except after one such as "d’" or "al-". -->
  <xsl:function name="csl:spaced" as="xs:string">
    <xsl:param name="parts" as="xs:string*"/>
    <xsl:param name="space" as="xs:string"/>
    <xsl:variable name="present" as="xs:string*" select="$parts[.]"/>
    <xsl:sequence select="string-join((
        for $part in $present[position() lt last()]
        return ($part, ('&join;', $space)[not(matches(csl:plain($part), '[’ʼ\-\s&#xA0;]$'))]),
        $present[last()]), '')"/>
  </xsl:function>

  <!-- French, Russian and Czech allow no line break between particles and the family name. -->
  <xsl:variable name="csl:tie" as="xs:string"
      select="if (matches($csl:locale, '^(fr|ru|cs)-')) then '&#xA0;' else ' '"/>

  <xsl:function name="csl:space-after-given" as="xs:string">
    <xsl:param name="format" as="element()"/>
    <xsl:sequence select="if (contains($format/@initialize-with, '&#xA0;')) then $csl:tie else ' '"/>
  </xsl:function>

  <!-- "Jr." loses its period where initials have none. -->
  <xsl:function name="csl:name-suffix" as="xs:string">
    <xsl:param name="suffix" as="element()"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if ($format/@initialize-with[not(contains(., '.'))])
                          then csl:strip-periods(csl:rich($suffix, $cite)) else csl:rich($suffix, $cite)"/>
  </xsl:function>

  <!-- A name's parts in the order of sorting, each ended by a sign that sorts before a space. -->
  <xsl:function name="csl:name-key" as="xs:string">
    <xsl:param name="name" as="element()"/>
    <xsl:param name="long" as="xs:boolean"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="given" as="xs:string?" select="$name/given[$long]/(
        if ($format/@initialize-with and not($format/@initialize = 'false')) then csl:initials(., true(), $format, $cite)
        else csl:clean(.))"/>
    <xsl:sequence select="string-join((
        if ($csl:demote-particle eq 'never')
        then (csl:clean(string-join(($name/non-dropping-particle, $name/family), ' ')), $name/dropping-particle[$long])
        else (csl:clean($name/family), $name/dropping-particle[$long], $name/non-dropping-particle),
        $given, $name/suffix[$long], ''), '&attribute;')"/>
  </xsl:function>

</xsl:stylesheet>
