"""The topics that stand for languages, and the BCP 47 tag of each."""

import re
from collections.abc import Iterable

from schemaxlate.common.namespaces import LANGUAGE
from schemaxlate.topicmaps.model import Topic, TopicMap

CODE_NAMESPACES = (
    "http://www.topicmaps.org/xtm/1.0/language.xtm#",
    "http://psi.oasis-open.org/iso/639/#",
    "http://psi.oasis-open.org/geolang/iso639/#",
    "http://psi.ontopia.net/language/#",
    "http://psi.ontopia.net/language/",
    "http://id.loc.gov/vocabulary/iso639-1/",
    "http://id.loc.gov/vocabulary/iso639-2/",
    "http://id.loc.gov/vocabulary/languages/",
    "http://lexvo.org/id/iso639-1/",
    "http://lexvo.org/id/iso639-3/",
    "http://www.lingvoj.org/lang/",
    "http://publications.europa.eu/resource/authority/language/",
)
"""Each is followed by a code of ISO 639. Our own namespace, `LANGUAGE`, is followed by the tag itself."""

_TAG = re.compile(r"[a-z]{1,8}(-[a-z0-9]{1,8})*")
_CODE = re.compile(
    rf"(?:{'|'.join(map(re.escape, CODE_NAMESPACES))})([A-Za-z]{{2,3}})((?:-[A-Za-z0-9]{{2,8}})*)"
)

# Each code of ISO 639-1, with that of ISO 639-2, and the one for libraries where that differs.
_ISO_639 = """
aa:aar ab:abk ae:ave af:afr ak:aka am:amh an:arg ar:ara as:asm av:ava ay:aym az:aze ba:bak be:bel bg:bul
bh:bih bi:bis bm:bam bn:ben bo:bod:tib br:bre bs:bos ca:cat ce:che ch:cha co:cos cr:cre cs:ces:cze cu:chu
cv:chv cy:cym:wel da:dan de:deu:ger dv:div dz:dzo ee:ewe el:ell:gre en:eng eo:epo es:spa et:est eu:eus:baq
fa:fas:per ff:ful fi:fin fj:fij fo:fao fr:fra:fre fy:fry ga:gle gd:gla gl:glg gn:grn gu:guj gv:glv ha:hau
he:heb hi:hin ho:hmo hr:hrv ht:hat hu:hun hy:hye:arm hz:her ia:ina id:ind ie:ile ig:ibo ii:iii ik:ipk io:ido
is:isl:ice it:ita iu:iku ja:jpn jv:jav ka:kat:geo kg:kon ki:kik kj:kua kk:kaz kl:kal km:khm kn:kan ko:kor
kr:kau ks:kas ku:kur kv:kom kw:cor ky:kir la:lat lb:ltz lg:lug li:lim ln:lin lo:lao lt:lit lu:lub lv:lav
mg:mlg mh:mah mi:mri:mao mk:mkd:mac ml:mal mn:mon mr:mar ms:msa:may mt:mlt my:mya:bur na:nau nb:nob nd:nde
ne:nep ng:ndo nl:nld:dut nn:nno no:nor nr:nbl nv:nav ny:nya oc:oci oj:oji om:orm or:ori os:oss pa:pan pi:pli
pl:pol ps:pus pt:por qu:que rm:roh rn:run ro:ron:rum ru:rus rw:kin sa:san sc:srd sd:snd se:sme sg:sag si:sin
sk:slk:slo sl:slv sm:smo sn:sna so:som sq:sqi:alb sr:srp ss:ssw st:sot su:sun sv:swe sw:swa ta:tam te:tel
tg:tgk th:tha ti:tir tk:tuk tl:tgl tn:tsn to:ton tr:tur ts:tso tt:tat tw:twi ty:tah ug:uig uk:ukr ur:urd
uz:uzb ve:ven vi:vie vo:vol wa:wln wo:wol xh:xho yi:yid yo:yor za:zha zh:zho:chi zu:zul
"""
# XTM 1.0 was published with some codes that ISO has since replaced.
_REPLACED = {"in": "id", "iw": "he", "ji": "yi", "jw": "jv", "mo": "ro"}
SHORTEST_CODES = {code: entry[:2] for entry in _ISO_639.split() for code in entry.split(":")} | _REPLACED


def language_of(iris: Iterable[str]) -> str | None:
    """The tag, in lower case, of the language that a topic with these subject identifiers stands for.

    It has two letters where ISO 639-1 has them. An identifier in our own namespace comes first, and its tag
    is taken as it is spelled, since it may be that of a literal in RDF.
    """
    tags = [(not iri.startswith(LANGUAGE), len(tag), tag) for iri in iris if (tag := _tag_in(iri))]
    return min(tags)[-1] if tags else None


def language_themes(topic_map: TopicMap) -> dict[Topic, str]:
    """The tag of each language that scopes a name or an occurrence."""
    scopes = {each.scope for topic in topic_map.topics for each in topic.names}
    scopes |= {each.scope for topic in topic_map.topics for each in topic.occurrences}
    themes = {theme for scope in scopes for theme in scope}
    return {
        topic: tag
        for topic in topic_map.topics
        if topic in themes and (tag := language_of(topic.subject_identifiers))
    }


def _tag_in(iri: str) -> str | None:
    if iri.startswith(LANGUAGE):
        tag = iri.removeprefix(LANGUAGE).lower()
        return tag if _TAG.fullmatch(tag) else None
    if match := _CODE.fullmatch(iri):
        code, subtags = match[1].lower(), match[2].lower()
        return SHORTEST_CODES.get(code, code) + subtags
    return None
