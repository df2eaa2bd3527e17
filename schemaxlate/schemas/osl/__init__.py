"""OSL, the Ontopia Schema Language."""
