# A policy and a value for the connection tableau.
extends: strong
when: {theories: false}
