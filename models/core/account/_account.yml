models:
  - name: reported_escapements
    description: One row for each population and year. Where none was reported, it is the sum of the numbers at age.
