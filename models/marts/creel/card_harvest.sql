select
    cards.* exclude (cards.cautions),
    {{ caution_text('cards.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_creel'), 'cards') }} as cards
inner join {{ ref('populations') }} as populations using (population)
