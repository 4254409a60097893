#!/usr/bin/env python
from cheq.cli import main

if __name__ == "__main__":
    main()
