//! How near two words are in the hierarchy.

use super::{Ancestor, Sense, Taxonomy};

/// Each link between two senses takes this much off their closeness.
const STEP: f64 = 0.25;

impl Taxonomy {
    /// From 1, for words that share a synset, down to 0 by the shortest path between any of their senses. `None`
    /// if they are opposites, which are as near as can be and mean nothing alike.
    pub fn closeness(&self, first: &[Sense], second: &[Sense]) -> Option<f64> {
        let (mut nearest, mut are_opposed) = (0.0_f64, false);
        for own in first {
            for other in second {
                let [own, other] = [own, other].map(|sense| self.within_reach(sense));
                for (up, down) in own.iter().flat_map(|up| other.iter().map(move |down| (up, down))) {
                    let links = f64::from(up.level) + f64::from(down.level) - 2.0;
                    if up.synset == down.synset {
                        nearest = nearest.max(1.0 - STEP * links);
                    }
                    are_opposed |= links <= 1.0 && self.antonyms(up.synset).contains(&down.synset);
                }
            }
        }
        (nearest == 1.0 || !are_opposed).then_some(nearest)
    }

    fn within_reach(&self, sense: &Sense) -> &[Ancestor] {
        let above = self.ancestors(sense.synset);
        &above[..above.partition_point(|above| STEP * (f64::from(above.level) - 1.0) < 1.0)]
    }
}
