"""Place names as the catalogue compares them."""

from solarcore._shipped.names import is_name_of, key_words, keys_in, name_and_province, search_key, spellings, words

__all__ = ["is_name_of", "key_words", "keys_in", "name_and_province", "search_key", "spellings", "words"]
