models:
  - name: int_carcass_days
    description: One row for each reach and day. The carcasses first handled there, those chopped, and the recaptures.
  - name: int_carcass_tallies
    description: One row for each day, day of last release, event, sex and size. Carcass handlings.
