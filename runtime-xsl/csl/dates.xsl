<?xml version="1.0" encoding="UTF-8"?>
<!-- Dates (specification: Date, Date-part, Date Ranges, AD and BC, Seasons).

     A format is a date element whose children year, month and day are in the order of output.
     For a localized date, there is one for each set of locales. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <xsl:function name="csl:date" as="xs:string">
    <xsl:param name="variable" as="element()?"/>
    <xsl:param name="formats" as="element()+"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="format" as="element()" select="
        if ($formats[2]) then $formats[contains(@locales, concat(' ', $cite/@locale, ' '))] else $formats"/>
    <xsl:variable name="dates" as="element()*" select="$variable/date"/>
    <xsl:variable name="text" as="xs:string" select="
        if ($variable/literal and not($cite/@sorting and $dates)) then csl:literal-date($variable, $format, $cite)
        else if ($cite/@sorting) then csl:date-key($dates, $format)
        else if ($dates[2]) then string(csl:date-range($dates, $format, $item, $cite))
        else string(csl:join(for $part in $format/* return csl:affix(
               $part/@prefix, csl:date-part($dates, $part, $item, $cite), $part/@suffix), string($format/@delimiter)))"/>
    <xsl:sequence select="
        if (not($variable) or $cite/@probing and $variable/self::accessed) then ''
        else if ($format/@styled and not($variable/literal)) then csl:style($text, $format, $item, $cite) else $text"/>
  </xsl:function>

  <!-- A date that could not be parsed stands where its year would. -->
  <xsl:function name="csl:literal-date" as="xs:string">
    <xsl:param name="variable" as="element()"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="if (not($format/year)) then ''
        else csl:affix($format[not(*[2])]/year/@prefix, csl:rich($variable/literal, $cite), $format[not(*[2])]/year/@suffix)"/>
  </xsl:function>

  <!-- One part of a date, without its affixes. -->
  <xsl:function name="csl:date-part" as="xs:string">
    <xsl:param name="date" as="element()?"/>
    <xsl:param name="part" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="text" as="xs:string" select="
        if ($part/self::year) then string($date/@year/csl:year(xs:integer(.), $part, $cite))
        else if ($part/self::month) then string($date/csl:month(., $part, $cite))
        else string($date[@month]/@day/csl:day(., $part, $cite))"/>
    <xsl:variable name="tagged" as="xs:string" select="
        if ($csl:tags-fields and $cite/@in-list and $date/parent::issued) then csl:mark(concat('field ', name($part)), $text) else $text"/>
    <xsl:variable name="placed" as="xs:string" select="
        if ($csl:implicit-year-suffix and $part/self::year and $date/parent::issued and not($date/following-sibling::date/@year))
        then csl:suffixable($tagged) else $tagged"/>
    <xsl:sequence select="if ($part/@styled) then csl:style($placed, $part, $item, $cite) else $placed"/>
  </xsl:function>

  <xsl:function name="csl:year" as="xs:string">
    <xsl:param name="year" as="xs:integer"/>
    <xsl:param name="part" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if ($year lt 0) then concat(-$year, csl:term('bc', $cite))
        else if ($year lt 1000) then concat($year, csl:term('ad', $cite))
        else if ($part/@form = 'short') then substring(string($year), 3)
        else string($year)"/>
  </xsl:function>

  <xsl:function name="csl:month" as="xs:string">
    <xsl:param name="date" as="element()"/>
    <xsl:param name="part" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="season" as="xs:string?" select="($date/@season, $date[not(preceding-sibling::date)]/../@season)[1]"/>
    <xsl:sequence select="
        if (not($date/@month)) then
          if (starts-with($part/@form, 'numeric')) then ''
          else if ($season = ('1', '2', '3', '4')) then csl:term(concat('season-0', $season), $cite) else csl:clean($season)
        else if ($part/@form = 'numeric') then string(xs:integer($date/@month))
        else if ($part/@form = 'numeric-leading-zeros') then csl:two-digits($date/@month)
        else csl:term(concat('month-', csl:two-digits($date/@month), ' short'[$part/@form = 'short']), $cite)"/>
  </xsl:function>

  <xsl:function name="csl:day" as="xs:string">
    <xsl:param name="day" as="attribute()"/>
    <xsl:param name="part" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:sequence select="
        if ($part/@form = 'numeric-leading-zeros') then csl:two-digits($day)
        else if ($part/@form = 'ordinal' and ($day = 1 or not(csl:term('limit-day-ordinals-to-day-1', $cite))))
        then csl:ordinal(xs:integer($day), 'ordinal', concat('month-', csl:two-digits($day/../@month)), $cite)
        else string(xs:integer($day))"/>
  </xsl:function>

  <xsl:function name="csl:two-digits" as="xs:string">
    <xsl:param name="number" as="xs:string?"/>
    <xsl:sequence select="substring(concat('00', $number), string-length($number) + 1)"/>
  </xsl:function>

  <!-- The largest part that differs and all smaller ones are given for both dates; the rest once. -->
  <xsl:function name="csl:date-range" as="xs:string?">
    <xsl:param name="dates" as="element()+"/>
    <xsl:param name="format" as="element()"/>
    <xsl:param name="item" as="element()"/>
    <xsl:param name="cite" as="element()"/>
    <xsl:variable name="parts" as="element()*" select="$format/*"/>
    <xsl:variable name="from" as="xs:string*" select="for $part in $parts return csl:date-part($dates[1], $part, $item, $cite)"/>
    <xsl:variable name="to" as="xs:string*" select="for $part in $parts return csl:date-part($dates[2], $part, $item, $cite)"/>
    <xsl:variable name="all" as="xs:integer*" select="1 to count($parts)"/>
    <xsl:variable name="differing" as="element()*"
        select="for $at in $all return $parts[$at][csl:plain($from[$at]) ne csl:plain($to[$at])]"/>
    <xsl:variable name="largest" as="element()?" select="
        (if ($dates[1]/@year != $dates[2]/@year) then $parts[self::year] else (),
         $differing[self::year], $differing[self::month], $differing)[1]"/>
    <xsl:variable name="ranged" as="xs:integer*" select="for $at in $all return $at[$largest][
        $largest/self::year or $parts[$at] is $largest or $parts[$at]/self::day]"/>
    <xsl:variable name="span" as="xs:integer*" select="$all[. ge $ranged[1] and . le $ranged[last()]]"/>
    <xsl:variable name="starts" as="xs:integer*" select="for $at in $span return $at[$from[$at]]"/>
    <xsl:variable name="ends" as="xs:integer*" select="for $at in $span return $at[$to[$at]]"/>
    <xsl:variable name="delimiter" as="xs:string" select="string($format/@delimiter)"/>
    <xsl:sequence select="csl:join(for $at in $all return
        if (not($at = $span))
        then csl:affix($parts[$at]/@prefix, if ($to[$at]) then $to[$at] else $from[$at], $parts[$at]/@suffix)
        else if ($at ne $span[1]) then ()
        else concat(
          csl:join(for $each in $starts return csl:affix(
            $parts[$each]/@prefix, $from[$each], $parts[$each]/@suffix[$each ne $starts[last()]]), $delimiter),
          ($largest/@range-delimiter[string()], '–')[1],
          csl:join(for $each in $ends return csl:affix(
            $parts[$each]/@prefix[$each ne $ends[1]], $to[$each], $parts[$each]/@suffix), $delimiter)),
        $delimiter)"/>
  </xsl:function>

  <!-- Digits that sort as the dates do, in the parts that the format shows (specification: Sorting). -->
  <xsl:function name="csl:date-key" as="xs:string">
    <xsl:param name="dates" as="element()*"/>
    <xsl:param name="format" as="element()"/>
    <xsl:sequence select="string-join(for $date in $dates return concat(
        200000 + (if ($format/year) then xs:integer(($date/@year, 99999)[1]) else 0),
        csl:two-digits($date/@month[$format/month]), csl:two-digits($date/@day[$format/day])), ' ')"/>
  </xsl:function>

</xsl:stylesheet>
