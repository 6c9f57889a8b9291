<?xml version="1.0" encoding="UTF-8"?>
<!-- Marked text: the form in which a cite or a reference is rendered.

     Rendering elements give strings, which cost far less to join than trees. Control characters,
     which no text may hold, carry the structure until markup.xsl turns it into elements.

     A mark is a label between U+0080 (open) and U+0081 (close). The same mark stands at both ends
     of the text that it covers. The labels:
       var NAME         a variable's value           names N         the output of that cs:names
       used NAME...     what cs:substitute gave      person, org, etal, part NAME, field NAME
       font WORD...     the style's formatting       toggle WORD     formatting in the data
       display KIND     a block                      link KIND       a URL or an identifier
       cited KEY        one cite                     copy NAME...    neutral markup in the data

     A sign is a single character:
       U+0082  join          a boundary, at which punctuation may merge
       U+0083  quote         opens a quotation, which U+0084 (unquote) closes
       U+0086  inner-quote   opens one that was typed with the inner marks
       U+0087  nocase        up to U+0088 (end-nocase), the case is kept
       U+0089  year          where an implicit year suffix can go
       U+008A  term          a term starts here
       U+008B  attribute     separates names and values in a label
       U+008C  initial       where initialize-with goes
       U+008D, U+008E        stand for the straight quotation marks in a label
       U+008F  apart         a boundary that keeps both spaces, and a period after "?" or "!"

     In Saxon, a regular expression costs much at each place where its first character fits, and
     one that starts with alternatives fits everywhere. So a cheaper test often comes first.
     It is also slower on a long result of concat(), and so is contains() on a long literal.
     Saxon-B misreads a negated class of several categories, so those are never used. -->
<!DOCTYPE xsl:stylesheet [
  <!ENTITY open "&#x80;">
  <!ENTITY close "&#x81;">
  <!ENTITY join "&#x82;">
  <!ENTITY quote "&#x83;">
  <!ENTITY unquote "&#x84;">
  <!ENTITY inner-quote "&#x86;">
  <!ENTITY nocase "&#x87;">
  <!ENTITY end-nocase "&#x88;">
  <!ENTITY year "&#x89;">
  <!ENTITY term "&#x8A;">
  <!ENTITY apart "&#x8F;">
]>
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:csl="urn:nbst2xslt:csl">

  <!-- The text under a mark. An empty text stays as it is. -->
  <xsl:function name="csl:mark" as="xs:string?">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if ($text) then concat('&open;', $label, '&close;', $text, '&open;', $label, '&close;')
                          else $text"/>
  </xsl:function>

  <!-- A variable's value under its mark. -->
  <xsl:function name="csl:mark-variable" as="xs:string">
    <xsl:param name="name" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="if ($text) then concat('&open;var ', $name, '&close;', $text, '&open;var ', $name, '&close;') else ''"/>
  </xsl:function>

  <!-- Like csl:mark, where the text may hold that mark already: plus signs make the label unique. -->
  <xsl:function name="csl:nest" as="xs:string?">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if (contains($text, $label)) then csl:nest(concat($label, '+'), $text) else csl:mark($label, $text)"/>
  </xsl:function>

  <!-- What follows the first word in the first label of a kind; empty if there is none. -->
  <xsl:function name="csl:first-label" as="xs:string">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="substring-before(substring-after($text, concat('&open;', $kind, ' ')), '&close;')"/>
  </xsl:function>

  <!-- The same for every label of a kind. Each comes twice. -->
  <xsl:function name="csl:labels" as="xs:string*">
    <xsl:param name="kind" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:variable name="rest" as="xs:string" select="substring-after($text, concat('&open;', $kind, ' '))"/>
    <xsl:sequence select="if ($rest) then (substring-before($rest, '&close;'), csl:labels($kind, $rest)) else ()"/>
  </xsl:function>

  <!-- The text under the first mark with this label. -->
  <xsl:function name="csl:marked" as="xs:string">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="text" as="xs:string?"/>
    <xsl:variable name="mark" as="xs:string" select="concat('&open;', $label, '&close;')"/>
    <xsl:sequence select="substring-before(substring-after($text, $mark), $mark)"/>
  </xsl:function>

  <!-- The text with other content under the first mark with this label. -->
  <xsl:function name="csl:replace-marked" as="xs:string">
    <xsl:param name="label" as="xs:string"/>
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="content" as="xs:string"/>
    <xsl:variable name="mark" as="xs:string" select="concat('&open;', $label, '&close;')"/>
    <xsl:sequence select="if (not(contains($text, $mark))) then $text
                          else concat(substring-before($text, $mark), $mark, $content, $mark,
                                      substring-after(substring-after($text, $mark), $mark))"/>
  </xsl:function>

  <xsl:function name="csl:without-marks" as="xs:string?">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="
        if (not(contains($text, '&open;'))) then $text
        else string-join((substring-before($text, '&open;'),
                          for $piece in tokenize($text, '&open;') return substring-after($piece, '&close;')), '')"/>
  </xsl:function>

  <!-- The text without marks and signs. -->
  <xsl:function name="csl:plain" as="xs:string">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="translate(csl:without-marks($text),
        '&join;&quote;&unquote;&inner-quote;&nocase;&end-nocase;&year;&term;&apart;', '')"/>
  </xsl:function>

  <!-- Text from outside, without the characters that marks and signs are made of. -->
  <xsl:function name="csl:clean" as="xs:string">
    <xsl:param name="text" as="xs:string?"/>
    <xsl:sequence select="if (matches($text, '[&#x80;-&#x9F;]')) then replace(translate($text, '&#x85;', ' '), '[&#x80;-&#x9F;]', '')
                          else string($text)"/>
  </xsl:function>

</xsl:stylesheet>
