"""Each check on counted periods, species samples and the factors of surveys, fed a bad row."""


def places(findings):
    return {(found["check_name"], found["source_row"]) for found in findings}


def test_faults_that_would_make_a_number_wrong_are_refused(check_files):
    checked = check_files(
        {
            "passage_counts.csv": """
                population,site,date,time,count,minutes,period_minutes,direction
                elk,a,2001-07-01,01:00,5,90,,
                elk,b,2001-07-01,01:00,5,0,,
                elk,c,2001-07-01,01:00,5,10,50,
                elk,d,2001-07-01,01:00,5,,,
                elk,d,2001-07-01,01:30,5,,,
                elk,e,2001-07-01,01:00,-999,10,,
                elk,f,2001-07-01,01:00,-2,10,,down
                """,
            "species_samples.csv": """
                population,site,date,identified,of_population
                elk,a,2001-07-01,5,6
                elk,z,2001-07-01,5,5
                """,
            "reaches.csv": "population,reach_id,design_weight\nelk,A,4\n",
            "surveys.csv": """
                population,reach_id,date,new_redds,redd_efficiency_se
                elk,A,2001-10-01,4,0.1
                """,
            "survey_settings.csv": "population,fish_per_redd_se\nelk,0.2\n",
        }
    )
    assert places(checked.errors) == {
        ("more_minutes_than_the_period", 2),
        ("fish_in_no_minutes", 3),
        ("periods_do_not_fit_the_day", 4),
        ("periods_overlap", 6),
        ("negative_passage", 7),
        ("negative_count_downstream", 8),
        ("more_of_the_population_than_identified", 2),
        ("sample_of_no_count", 3),
        ("design_weight_unused", 2),
        ("redd_efficiency_se_alone", 2),
        ("fish_per_redd_se_alone", 2),
    }


def test_banks_directions_and_two_short_counts_in_an_hour_pass(check_files):
    checked = check_files(
        {
            "tower.csv": """
                population,date,hour,bank,direction,count,minutes
                elk,2001-07-01,01:00,left,up,5,10
                elk,2001-07-01,01:00,left,down,1,10
                elk,2001-07-01,01:10,right,up,-1,10
                elk,2001-07-01,01:30,left,up,5,10
                elk,2001-07-01,02:00,left,up,,0
                """,
            "species_samples.csv": "population,date,identified,of_population\nelk,2001-07-01,5,5\n",
        }
    )
    assert (checked.errors, checked.warnings) == ([], [])


def test_a_total_beside_its_banks_is_refused(check_files):
    rows = "population,date,time,bank,count\nelk,2001-07-01,01:00,left,5\nelk,2001-07-01,01:00,,5\n"
    checked = check_files({"passage_counts.csv": rows})
    assert places(checked.errors) == {("total_beside_its_banks", 3)}
    checked = check_files(
        {"passage_counts.csv": rows.replace("bank", "site").replace(",,", ",All,")}
    )
    assert places(checked.errors) == {("total_beside_its_parts", 3)}
