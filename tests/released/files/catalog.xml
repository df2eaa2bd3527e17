<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>
