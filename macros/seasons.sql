{# What the records suggest of a season (`doubt`), set against `complete` in `seasons`.
These mirror `settle` in analytics/seasons/judge.py. #}

{# Why the figure is partial; null if it is not. #}
{% macro season_reason(doubt, complete) -%}
    case
        when {{ complete }} is null then {{ doubt }}
        when not {{ complete }}
            then concat_ws(' ', 'The season is marked as not complete in seasons.', {{ doubt }})
    end
{%- endmacro %}

{# As `cautions`: a doubt that the user's word overrides is still told. #}
{% macro season_caution(doubt, complete) -%}
    if({{ complete }} and {{ doubt }} is not null, [{
        'code': 'season_declared_complete',
        'sentence': 'The season is taken as complete, as the records state, despite this: '
        || {{ doubt }}
    }], [])
{%- endmacro %}
