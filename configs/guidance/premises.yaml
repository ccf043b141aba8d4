# Which premises to keep, where there are many.
extends: library
when: {above: 100}
