<?xml version="1.0" encoding="UTF-8"?>
<!-- LaTeX: the definitions that let a .bbl file compile whatever packages the document loads.
     Each is written only when the text needs it, and yields to the document's own. Most are global,
     because a package such as bibentry stores the references and typesets them elsewhere. -->
<xsl:stylesheet version="2.0" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:latex="urn:nbst2xslt:latex"
    xmlns:nbst="urn:nbst2xslt:nbst">

  <!-- For a .bst style's output: the \bbl commands it uses, and nothing else. -->
  <xsl:function name="latex:with-definitions" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:variable name="words" as="xs:string" select="string-join(latex:words($text), '&#10;')"/>
    <xsl:sequence select="if ($words) then latex:define($text, latex:encode($words, $words)) else $text"/>
  </xsl:function>

  <!-- All that the text needs; $survey holds its characters beyond ASCII. Text without a \bibitem
       is no .bbl file, and gets only its words and our own commands. -->
  <xsl:function name="latex:support" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="survey" as="xs:string"/>
    <xsl:variable name="words" as="xs:string*" select="latex:words($text)"/>
    <xsl:variable name="is-list" as="xs:boolean" select="contains($text, '\bibitem')"/>
    <xsl:variable name="own" as="xs:string" select="if (contains($text, '\mlb')) then $text else ''"/>
    <xsl:variable name="doi" as="xs:boolean" select="contains($own, '\mlbdoi') or $is-list and contains($text, '\doi{')"/>
    <xsl:variable name="links" as="xs:boolean"
        select="$doi or $is-list and (contains($text, '\url{') or contains($text, '\href{'))"/>
    <!-- A regular expression is slow, so it sees only those overlapping stretches that can match. -->
    <xsl:variable name="guarded" as="xs:string*" select="if ($latex-languages or not($is-list)) then () else distinct-values(
        for $n in 0 to string-length($text) idiv 1000,
            $stretch in substring($text, 1000 * $n + 1, 1100)[contains(., 'language')],
            $rest in remove(tokenize($stretch, 'language\*?\}?\{'), 1)
        return substring-before($rest, '}'))[exists(nbst:latex-names(.))]"/>
    <xsl:variable name="for-labels" as="xs:string*" select="
        $latex:glyphs[$is-list and not($latex:unicode) and matches(
            string-join(($survey, $words), ''), '[«»‹›„‚ÐðÞþĐđŊŋĄąĘęĮįŲųǪ-ǭ&#x328;Ά-ԯƠơƯưẠ-ỹ]')],
        $latex:vietnamese[$is-list and not($latex:unicode)
            and matches(normalize-unicode(string-join(($survey, $words), ''), 'NFD'), '[&#x309;&#x31B;]')],
        $latex:latin-font[contains($own, '\mlblatin')], $latex:left-to-right[contains($own, '\mlbltr')]"/>
    <xsl:sequence select="string-join((
        $words, $latex:links[$links], $latex:safe-doi[contains($own, '\mlbdoi')],
        $latex:inner-stop[contains($own, '\mlbstop')],
        concat($latex:to-aux, string-join($for-labels, '&#10;'), '}')[exists($for-labels)],
        $latex:doi[$doi], $latex:stored-links[$links], $latex:heading[contains($own, '\mlbheading')],
        '\providecommand\citet{\cite}'[$is-list and contains($text, '\citet{')],
        if ($is-list) then latex:biblatex($text) else (),
        if (exists($guarded)) then ($latex:guard, for $language in $guarded return concat('\mlb@find{', $language, '}{',
            string-join(nbst:latex-names($language), ','), '}'), '\globaldefs\z@') else ()), '&#10;')"/>
  </xsl:function>

  <!-- Databases that were written for biblatex use its commands, which other documents lack. -->
  <xsl:function name="latex:biblatex" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="
        for $definition in ('\hyphen{-}', '\addspace{\space}', '\mkbibparens[1]{(#1)}', '\mkbibbrackets[1]{[#1]}',
                            '\autocap[1]{#1}', '\mkbibacro[1]{#1}', '\mkbibnamefamily[1]{#1}', '\bibstring[1]{#1}',
                            '\MakeCapital[1]{#1}', '\textnohyphenation[1]{#1}'),
            $name in substring-before(translate($definition, '[', '{'), '{')[contains($text, .)]
        return concat('\providecommand', $definition, '\global\let', $name, $name)"/>
  </xsl:function>

  <!-- Labels are typeset from the .aux file, before the .bbl file is read, so the definitions that
       they may need go there too. -->
  <xsl:variable name="latex:to-aux" as="xs:string"
>\def\mlb@share#1{#1\if@filesw\immediate\write\@auxout{\unexpanded{\def\mlb@next{#1}\mlb@next}}\fi}
\mlb@share{</xsl:variable>

  <!-- Definitions go after any @preamble, so that it may make its own. -->
  <xsl:function name="latex:define" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:param name="definitions" as="xs:string"/>
    <xsl:variable name="head" as="xs:string"
        select="substring-before(concat('&#10;', $text), '&#10;\begin{thebibliography}')"/>
    <xsl:variable name="body" as="xs:string" select="substring($text, string-length($head) + 1)"/>
    <xsl:sequence select="if ($definitions)
        then concat(substring($text, 1, string-length($head)), $latex:prologue, $definitions,
                    '&#10;\mlb@restore&#10;', $body, '&#10;'[not(ends-with($body, '&#10;'))], '\endgroup&#10;')
        else $text"/>
  </xsl:function>

  <!-- babel makes these characters active: - in Czech, : in French, < and > in Spanish, = in Turkish. -->
  <xsl:variable name="latex:prologue" as="xs:string"
>\begingroup\makeatletter
\def\mlb@inactive#1{\edef\mlb@restore{\mlb@restore\catcode#1 \the\catcode#1\relax}\catcode#1 12 }
\def\mlb@restore{\catcode64 12 }
\mlb@inactive{45}\mlb@inactive{58}\mlb@inactive{60}\mlb@inactive{61}\mlb@inactive{62}
</xsl:variable>

  <!-- The \bbl commands that the text uses and does not define, in each language LaTeX may be in. -->
  <xsl:function name="latex:words" as="xs:string*">
    <xsl:param name="text" as="xs:string"/>
    <xsl:if test="(contains($text, '\bbl') or contains($text, '{bblquotedtitle}') or contains($text, '\capitalize'))
                  and not(contains($text, 'babelbst'))">
      <xsl:variable name="defined" as="xs:string*">
        <xsl:analyze-string select="$text" flags="x" regex="
            \\([gex]?def | let | (re)?newcommand | providecommand | (re)?newenvironment) \*? \s* \{{? \\? ([A-Za-z]+)">
          <xsl:matching-substring><xsl:sequence select="regex-group(4)"/></xsl:matching-substring>
        </xsl:analyze-string>
      </xsl:variable>
      <xsl:variable name="used" as="xs:string*" select="distinct-values((
          for $rest in remove(tokenize($text, '\\bbl'), 1)
          return concat('bbl', tokenize(substring($rest, 1, 40), '[^A-Za-z]')[1]),
          'bblquotedtitle'[contains($text, '{bblquotedtitle}')],
          'capitalize'[matches($text, '\\capitalize[^A-Za-z]')]))[not(. = $defined)]"/>
      <xsl:variable name="commands" as="xs:string*"
          select="for $name in $used[starts-with(., 'bbl')]
                  return substring($name, 4)[nbst:term(concat('bbl.', .), 'english')]"/>
      <xsl:variable name="terms" as="xs:string*" select="$commands,
          ('quote.open', 'quote.close', 'quote.open.inner', 'quote.close.inner')[$used = 'bblquotedtitle']"/>
      <xsl:variable name="languages" as="xs:string*" select="$nbst:languages[latex:name(.)]"/>
      <xsl:sequence select="
          $latex:term[exists($terms)],
          for $term in $terms return (
            concat('\mlb@word{}{', $term, '}{',
                   latex:literal(nbst:term(concat('bbl.', $term), $nbst:document-language)), '}'),
            for $language in $languages return concat('\mlb@word{',
                string-join(distinct-values((latex:name($language), nbst:latex-names($language))), ','), '}{',
                $term, '}{', latex:literal(nbst:term(concat('bbl.', $term), $language)), '}')),
          for $name in $commands return concat('\providecommand\bbl', $name, '{\mlb@term{', $name,
              '}}\global\let\bbl', $name, '\bbl', $name),
          $latex:quotes[$used = 'bblquotedtitle'],
          $latex:capitalize[$used = 'capitalize']"/>
    </xsl:if>
  </xsl:function>

  <!-- \mlb@word{names}{term}{text} stores a word, under no name for the document's language;
       \mlb@term{term} expands to the word in LaTeX's current language. -->
  <xsl:variable name="latex:term" as="xs:string"
>\def\mlb@word#1#2#3{\ifx\relax#1\relax\global\@namedef{mlb@@#2}{#3}\fi
  \@for\mlb@name:=#1\do{\global\@namedef{mlb@\mlb@name @#2}{#3}}}
\gdef\mlb@term#1{\csname mlb@\ifdefined\languagename
  \ifcsname mlb@\languagename @#1\endcsname\languagename\fi\fi @#1\endcsname}</xsl:variable>

  <xsl:variable name="latex:quotes" as="xs:string"
>\@ifundefined{bblquotedtitle}{\gdef\mlb@level{.inner}%
  \newenvironment{bblquotedtitle}
    {\edef\mlb@level{\ifx\mlb@level\@empty.inner\fi}\mlb@term{quote.open\mlb@level}\ignorespaces}
    {\unskip\mlb@term{quote.close\mlb@level}}%
  \global\let\bblquotedtitle\bblquotedtitle\global\let\endbblquotedtitle\endbblquotedtitle}{}</xsl:variable>

  <xsl:variable name="latex:capitalize" as="xs:string"
>\providecommand\capitalize[1]{\csname text_titlecase_first:n\endcsname{#1}}\global\let\capitalize\capitalize</xsl:variable>

  <!-- Both read the address with % and # as ordinary characters. -->
  <xsl:variable name="latex:links" as="xs:string"
>\gdef\mlb@verbatim{\begingroup\@makeother\%\@makeother\#\@makeother\^}
\gdef\mlb@url#1{\endgroup{\ttfamily\expandafter\mlb@break\detokenize{#1}\relax}}
\gdef\mlb@break#1{\ifx\relax#1\else#1\penalty100\hskip0pt plus.2pt\expandafter\mlb@break\fi}
\gdef\mlb@href#1{\endgroup}
\providecommand\url{\mlb@verbatim\mlb@url}\global\let\url\url
\providecommand\href{\mlb@verbatim\mlb@href}\global\let\href\href</xsl:variable>

  <!-- bibentry reads a whole reference as an argument, in which an address may hold % or #. -->
  <xsl:variable name="latex:stored-links" as="xs:string"
>\let\mlb@store\BR@c@bibitem\def\BR@c@bibitem{\begingroup\@makeother\%\@makeother\#\mlb@read}
\def\mlb@read#1 \par{\endgroup\mlb@store#1 \par}</xsl:variable>

  <!-- Not global: bibentry has a \doi, and the style of a later list may provide its own. -->
  <xsl:variable name="latex:doi" as="xs:string"
>\def\mlb@doi#1{\ifx\relax#1\else\if&lt;\string#1\textless\else\if&gt;\string#1\textgreater\else#1\fi\fi
  \if/\string#1\allowbreak\fi\if-\string#1{}\fi\expandafter\mlb@doi\fi}
\providecommand\doi[1]{doi: \href{https://doi.org/#1}{\mlb@doi#1\relax}}</xsl:variable>

  <!-- Calls \doi with a DOI that has special characters. An active _ is right in text and in \url. -->
  <xsl:variable name="latex:safe-doi" as="xs:string"
>\gdef\mlbdoi{\mlb@verbatim\mlb@rescan}
\gdef\mlb@rescan#1{\@tfor\mlb@next:=\$\&#xFDD9;\:\;\!\?\"\&lt;\&gt;\=\do{\expandafter\@makeother\mlb@next}%
  \catcode`\_\active\lccode`\~`\_\lowercase{\def~}{\_}\endlinechar\m@ne\scantokens{\doi{#1}}\endgroup}</xsl:variable>

  <!-- A glyph that the current font encoding lacks (guillemets in OT1, Cyrillic in an English
       reference) comes from one that has it, if the document loads one. -->
  <xsl:variable name="latex:glyphs" as="xs:string"
>\def\mlb@accent#1#2{\@ifundefined{\string?\string#1}{\global\@namedef{\string?\string#1}{\UseTextAccent{#2}#1}}{}}
\mlb@accent\k{T1}\mlb@accent\textogonekcentered{T1}\mlb@accent\h{T5}
\ifdefined\mlb@unavailable\else\global\let\mlb@unavailable\TextSymbolUnavailable\fi
\gdef\TextSymbolUnavailable#1{\def\mlb@next{\mlb@unavailable#1}\def\mlb@lacks{\TextSymbolUnavailable#1}%
  \mlb@try#1{T5}\mlb@try#1{LGR}\mlb@try#1{X2}\mlb@try#1{T2C}\mlb@try#1{T2B}%
  \mlb@try#1{T2A}\mlb@try#1{T1}\mlb@next}
\gdef\mlb@try#1#2{\@ifundefined{#2\string#1}{}
  {\expandafter\ifx\csname#2\string#1\endcsname\mlb@lacks\else\def\mlb@next{\UseTextSymbol{#2}#1}\fi}}</xsl:variable>

  <!-- Only the encoding T5 has Vietnamese's hook and horn. Without it, a raised comma stands for each. -->
  <xsl:variable name="latex:vietnamese" as="xs:string"
>\protected\gdef\mlb@hook#1{\leavevmode{\setbox\z@\hbox{#1}%
  \rlap{\hbox to\wd\z@{\hss\raise\dimexpr\ht\z@+.6ex\relax\hbox{\char44}\hss}}\box\z@}}
\protected\gdef\mlb@horn#1{#1{\setbox\z@\hbox{#1}\kern-.14em\raise\ht\z@\hbox{\char44}\kern-.1em}}
\def\mlb@provide#1#2{\ifdefined#1\else\protected\gdef#1{#2}\fi}\mlb@provide\h\mlb@hook
\mlb@provide\ohorn{\mlb@horn o}\mlb@provide\OHORN{\mlb@horn O}
\mlb@provide\uhorn{\mlb@horn u}\mlb@provide\UHORN{\mlb@horn U}</xsl:variable>

  <xsl:variable name="latex:latin-font" as="xs:string"
>\protected\gdef\mlblatin{\ifcsname T@LGR\endcsname\ifdefined\latintext\latintext\fi\fi}</xsl:variable>

  <!-- Left-to-right text in a document that loads no such language: xepersian's command, babel's, or
       the language `latex` that polyglossia always has. -->
  <xsl:variable name="latex:left-to-right" as="xs:string"
>\protected\gdef\mlbltr{\@ifundefined{lr}{\@ifundefined{xpg@loaded}
  {\@ifundefined{babelsublr}\@firstofone\babelsublr}{\foreignlanguage{latex}}}\lr}</xsl:variable>

  <!-- \mlbstop{\command}{text}. moves the full stop into the text, unless bibentry has removed it. -->
  <xsl:variable name="latex:inner-stop" as="xs:string"
>\gdef\mlbstop#1#2{\@ifnextchar.{\@firstoftwo{#1{#2.}}}{#1{#2}}}</xsl:variable>

  <xsl:variable name="latex:heading" as="xs:string"
>\providecommand\mlbheading[1]{\item[]\hspace*{\dimexpr-\leftmargin-\itemindent}\textbf{#1}\par\nobreak\@nobreaktrue}</xsl:variable>

  <!-- When the document's languages are unknown, TeX finds the name that each is loaded under, and
       leaves out a switch to one that is not loaded. This changes babel's commands, so it is global
       only for bibentry. -->
  <xsl:variable name="latex:guard" as="xs:string"
>\ifdefined\bibentry\globaldefs\@ne\fi
\def\mlb@find#1#2{\@for\mlb@name:=#2\do{\@ifundefined{date\mlb@name}{}
  {\@ifundefined{mlb@as@#1}{\expandafter\let\csname mlb@as@#1\endcsname\mlb@name}{}}}}
\def\mlb@switch#1#2#3{\@ifundefined{mlb@as@#3}{\@ifundefined{date#3}{#2}{#1{#3}}}
  {\expandafter\expandafter\expandafter#1\expandafter\expandafter\expandafter
    {\csname mlb@as@#3\endcsname}}}
\@ifundefined{mlb@guard}{\let\mlb@foreign\foreignlanguage
\protected\def\foreignlanguage{\@ifnextchar[\mlb@foreign{\mlb@switch\mlb@foreign\@firstofone}}
\def\mlb@guard#1#2#3{\expandafter\let\expandafter#2\csname#1\endcsname
  \expandafter\let\expandafter#3\csname end#1\endcsname
  \@namedef{#1}{\@ifnextchar[#2{\mlb@switch#2{\let#3\relax}}}\@namedef{end#1}{#3}}
\mlb@guard{otherlanguage}\mlb@other\mlb@endother
\mlb@guard{otherlanguage*}\mlb@star\mlb@endstar}{}</xsl:variable>

</xsl:stylesheet>
