import pytest

from nbst2xslt.run.saxon import Executable, Message, SaxonError

WARNING = (
    '<xsl:message><warning code="c" entry="ключ" file="s.nbst" line="3">a&lt;é</warning>'
    "</xsl:message>"
)
WARNED = Message("warning", "c", "a<é", "ключ", "s.nbst", 3)


def stylesheet(body, output='method="text"'):
    return Executable(f"""
        <xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
            xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t"
            exclude-result-prefixes="t xs">
          <xsl:param name="word" as="xs:string" select="'default'"/>
          <xsl:param name="count" as="xs:integer" select="0"/>
          <xsl:output name="t:output" {output}/>
          <xsl:template match="/">
            <xsl:result-document format="t:output">{body}</xsl:result-document>
          </xsl:template>
          <xsl:template match="/" mode="t:other">
            <xsl:result-document method="text">other</xsl:result-document>
          </xsl:template>
        </xsl:stylesheet>""")


@pytest.mark.parametrize(
    ("output", "body", "expected"),
    [
        ('method="text"', "é Ж 𝔸 &lt;", "é Ж 𝔸 <"),
        ('method="text"', "", ""),
        ('method="text" encoding="ISO-8859-1"', "é", "é"),
        ('method="text" encoding="ISO-8859-1"', "", ""),
        ('method="text" encoding="UTF-16"', "éЖ", "éЖ"),
        ('encoding="ISO-8859-1" omit-xml-declaration="yes"', "<a>éЖ</a>", "<a>é&#x416;</a>"),
    ],
)
def test_the_result_is_text_whatever_its_encoding(output, body, expected):
    assert stylesheet(body, output).transform("<r/>").text == expected


def test_a_run_leaves_nothing_to_the_next():
    executable = stylesheet(WARNING + '<xsl:value-of select="$word, $count + 1"/>')
    assert executable.transform("<r/>", {"word": "é𝔸", "count": "2"}) == ("é𝔸 3", [WARNED])
    assert executable.transform("<r/>", initial_mode="{urn:t}other") == ("other", [])
    assert executable.transform("<r/>", {"word": ""}).text == " 1"
    assert executable.transform("<r/>") == ("default 1", [WARNED])


def test_a_plain_message_is_a_note():
    outcome = stylesheet("<xsl:message>hello</xsl:message><xsl:message/>").transform("<r/>")
    assert outcome.messages == [Message("note", text="hello"), Message("note")]


def test_a_failure_keeps_its_messages_and_prints_nothing(capfd):
    with pytest.raises(SaxonError) as failure:
        stylesheet(WARNING + '<xsl:value-of select="1 idiv count(z)"/>').transform("<r/>")
    assert failure.value.messages == [WARNED]
    assert "division by zero" in failure.value.reason
    assert "FOAR0001" in failure.value.detail
    assert capfd.readouterr() == ("", "")


def test_a_static_error_prints_nothing(capfd):
    with pytest.raises(SaxonError, match="XPST0003"):
        stylesheet('<xsl:value-of select="1 +"/>')
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "doctype",
    ['<!DOCTYPE r [<!ENTITY e SYSTEM "{}/private.txt">]>', '<!DOCTYPE r SYSTEM "{}/r.dtd">'],
)
def test_external_entities_are_not_loaded(tmp_path, doctype):
    (tmp_path / "private.txt").write_text("private")
    (tmp_path / "r.dtd").write_text('<!ENTITY e "private">')
    document = doctype.format(tmp_path.as_uri()) + "<r>a&e;</r>"
    assert stylesheet('<xsl:value-of select="."/>').transform(document).text == "a"


def test_a_tail_call_needs_no_stack_without_the_optimiser():
    xslt = """
        <xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
            xmlns:t="urn:t">
          <xsl:output method="text"/>
          <xsl:function name="t:down">
            <xsl:param name="n"/>
            <xsl:sequence select="if ($n eq 0) then 'ground' else t:down($n - 1)"/>
          </xsl:function>
          <xsl:template match="/"><xsl:value-of select="t:down(xs:integer(a))"
              xmlns:xs="http://www.w3.org/2001/XMLSchema"/></xsl:template>
        </xsl:stylesheet>"""
    assert Executable(xslt, optimise=False).transform("<a>200000</a>").text == "ground"
