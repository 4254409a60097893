"""The quote: a priced list of materials, and the proposal for the owner."""
