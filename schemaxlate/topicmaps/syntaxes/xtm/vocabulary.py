"""The IRIs that the XTM reader and writer share."""

from schemaxlate.common.namespaces import XSD

XLINK = "http://www.w3.org/1999/xlink"
XTM_1 = "http://www.topicmaps.org/xtm/1.0/"
XTM_2 = "http://www.topicmaps.org/xtm/"

ANY_TYPE = XSD + "anyType"
