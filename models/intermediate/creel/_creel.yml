models:
  - name: int_creel_catches
    description: One row for each interview row that holds fish or names a species. The fish kept and released.
  - name: int_creel_cells
    description: One row for each open stratum, sampled or not. Its open days.
  - name: int_creel_counts
    description: One row for each count of a whole area, guided or not. The hours that it stands for.
  - name: int_creel_days
    description: One row for each area and open day. When it was counted, and the parties that were interviewed.
  - name: int_creel_parties
    description: One row for each party on an open day. Its anglers and hours.
  - name: int_creel_site_counts
    description: One row for each site and count. A missed site is filled in.
  - name: int_creel_species
    description: One row for each year of interviews. The species that its harvest is of.
  - name: int_creel_years
    description: One row for each year of a creel survey. The records that were left out or assumed.
  - name: int_sport_estimates
    description: One row for each year and source. What the creel survey or the cards say of the sport catch.
