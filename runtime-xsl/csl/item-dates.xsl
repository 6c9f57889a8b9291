<?xml version="1.0" encoding="UTF-8"?>
<!-- The dates of a CSL item. Each function gives the attributes and children of a date variable. -->
<xsl:stylesheet version="2.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl"
    xmlns:m="urn:nbst2xslt:markup"
    xmlns:nbst="urn:nbst2xslt:nbst"
    exclude-result-prefixes="#all">

  <!-- A date or range in EDTF; nothing for other text. -->
  <xsl:function name="csl:edtf" as="node()*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="
        if (matches($text, '^[12][0-9]{3}(-(0[1-9]|1[012])(-[0-3][0-9])?)?$'))
        then csl:date-end(xs:integer(substring($text, 1, 4)),
                          xs:integer(substring($text, 6, 2)[.]), xs:integer(substring($text, 9)[.]))
        else csl:any-edtf($text)"/>
  </xsl:function>

  <!-- The slower reading, for ranges, seasons, early years and marks of doubt. -->
  <xsl:function name="csl:any-edtf" as="node()*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="ends" as="xs:string*"
        select="tokenize(replace($text, '[?~%]|[T ]\d\d:[^/]*', ''), '/')"/>
    <xsl:if test="count($ends) le 2 and matches($text, '\d{4}') and (every $end in $ends satisfies
                  matches($end, '^(-?\d+(-(0?[1-9]|1[012]|2[1-4])(-[0-3]?\d)?)?|\.\.)?$'))">
      <xsl:variable name="dates" as="element(date)*">
        <xsl:for-each select="$ends">
          <xsl:variable name="parts" as="xs:integer*"
              select="for $part in tokenize(., '-')[. and . != '..'] return xs:integer($part)"/>
          <!-- In EDTF the year 0 is 1 BC, which is -1 in CSL. -->
          <xsl:sequence select="csl:date-end(
              if (starts-with(., '-') or $parts[1] = 0) then -1 - $parts[1] else $parts[1],
              $parts[2], $parts[3])"/>
        </xsl:for-each>
      </xsl:variable>
      <xsl:if test="matches($text, '[?~%]')"><xsl:attribute name="circa">true</xsl:attribute></xsl:if>
      <xsl:sequence select="$dates"/>
    </xsl:if>
  </xsl:function>

  <!-- The months 21 to 24 are the seasons. -->
  <xsl:function name="csl:date-end" as="element(date)">
    <xsl:param name="year" as="xs:integer?"/>
    <xsl:param name="month" as="xs:integer?"/>
    <xsl:param name="day" as="xs:integer?"/>
    <date>
      <xsl:if test="exists($year)"><xsl:attribute name="year" select="$year"/></xsl:if>
      <xsl:if test="$month gt 20"><xsl:attribute name="season" select="$month - 20"/></xsl:if>
      <xsl:if test="$month le 12">
        <xsl:attribute name="month" select="$month"/>
        <xsl:if test="$day"><xsl:attribute name="day" select="$day"/></xsl:if>
      </xsl:if>
    </date>
  </xsl:function>

  <!-- One of biblatex's date fields. -->
  <xsl:function name="csl:date-field" as="node()+">
    <xsl:param name="field" as="element()"/>
    <xsl:variable name="date" as="node()*" select="csl:edtf(replace($field,
        '^(\d{4})[/.](\d\d?)[/.](\d\d?)$', '$1-$2-$3'))"/>
    <xsl:sequence select="$date"/>
    <xsl:if test="empty($date)"><literal><xsl:value-of select="$field"/></literal></xsl:if>
  </xsl:function>

  <xsl:variable name="csl:month-elements" as="xs:string+" select="tokenize(
      'jan feb mar apr may jun jul aug sep oct nov dec spring summer autumn winter', ' ')"/>

  <!-- BibTeX's year, month and day, each of which may be a range. -->
  <xsl:function name="csl:year-month-day" as="node()+">
    <xsl:param name="year" as="element(year)"/>
    <xsl:variable name="month" as="element()?" select="$year/../month[1]"/>
    <xsl:variable name="years" as="xs:string*"
        select="tokenize(replace(translate($year, '–/ ', '--'), '--', '-'), '-')"/>
    <xsl:variable name="months" as="xs:integer*"
        select="for $element in $month/descendant::*, $at in index-of($csl:month-elements, name($element))
                return if ($at gt 12) then $at + 8 else $at"/>
    <!-- A day may also be written in the month, as in 10~may. -->
    <xsl:variable name="days" as="xs:integer*"
        select="for $text in string(($year/../day, $month)[1])[.],
                    $day in tokenize($text, '[^0-9]+')[string-length() = (1, 2)]
                return xs:integer($day)[. le 31]"/>
    <xsl:choose>
      <xsl:when test="matches(string-join($years, '-'), '^[0-9]{1,4}(-([0-9]{4})?)?$')">
        <xsl:if test="empty($months) and $month[normalize-space()]">
          <xsl:attribute name="season" select="$month"/>
        </xsl:if>
        <xsl:sequence select="csl:date-end(xs:integer($years[1]), $months[1], $days[1])"/>
        <xsl:choose>
          <xsl:when test="$years[2] = ''"><date/></xsl:when>
          <xsl:when test="$years[2] or $months[2] or $months[1] and $days[2]">
            <xsl:sequence select="csl:date-end(xs:integer($years[last()]), $months[last()], $days[last()])"/>
          </xsl:when>
        </xsl:choose>
      </xsl:when>
      <xsl:when test="matches($year, '^-[0-9]{1,4}$')"><date year="{$year}"/></xsl:when>
      <xsl:otherwise>
        <literal><xsl:apply-templates select="$year/node()" mode="csl:item-text"/></literal>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:function>

</xsl:stylesheet>
