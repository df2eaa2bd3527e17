"""The namespaces that more than one package spells."""

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SH = "http://www.w3.org/ns/shacl#"

ISO = "http://psi.topicmaps.org/iso13250/"
TMDM = "http://psi.topicmaps.org/iso13250/model/"
TMCL = "http://psi.topicmaps.org/tmcl/"
XTM = "http://www.topicmaps.org/xtm/1.0/core.xtm#"
RTM = "http://psi.ontopia.net/rdf2tm/#"
RDFTM = "http://www.w3.org/2006/rdftm#"
LANGUAGE = "http://psi.ontopia.net/rfc-3066/"

SX = "https://w3id.org/schemaxlate/"
