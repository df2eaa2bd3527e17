- id: schemaxlate-validate
  name: schemaxlate validate
  description: Check RDF or topic maps against their schema. Name the data in `args`.
  entry: schemaxlate validate
  language: python
  # A change to one file can break another, so the hook checks all the data, and not only what changed.
  pass_filenames: false
  files: (?i)\.(ttl|nt|nq|n3|trig|trix|rdf|rdfs|owl|owx|ofn|xml|json|jsonld|ctm|xtm|ltm|jtm|tmx|osl|q|rules|toml)(\.gz)?$
