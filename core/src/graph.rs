//! Strongly connected components, found without recursion so that no grammar overflows the stack.

use crate::index::Id;
use crate::lists::Lists;

/// A graph, as each node's successors.
pub(crate) type Successors<Node> = Lists<Node, Node>;

/// A component comes after every component that it leads to (Tarjan's order).
pub(crate) fn components<Node: Id>(successors: &Successors<Node>) -> Lists<u32, Node> {
    const UNSEEN: u32 = 0;
    const DONE: u32 = u32::MAX;
    let mut low = vec![UNSEEN; successors.len()];
    let mut open: Vec<Node> = Vec::new();
    // Each node that is being searched, its depth in `open`, and the edges still to follow.
    let mut path: Vec<(Node, u32, &[Node])> = Vec::new();
    let mut found = Lists::with_capacity(successors.len(), successors.len());
    for root in 0..successors.len() {
        let mut entering = (low[root] == UNSEEN).then(|| Node::new(root));
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node.index()] = open.len() as u32;
                path.push((node, open.len() as u32, &successors[node]));
            }
            let Some((node, depth, edges)) = path.last_mut() else { break };
            match edges.split_first() {
                Some((&next, _)) if low[next.index()] == UNSEEN => entering = Some(next),
                Some((next, rest)) => {
                    low[node.index()] = low[node.index()].min(low[next.index()]);
                    *edges = rest;
                }
                None => {
                    if low[node.index()] == *depth {
                        let members = open.drain(*depth as usize - 1..);
                        found.push(members.inspect(|member| low[member.index()] = DONE));
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// Whether the members of a component lead back to themselves.
pub(crate) fn is_cycle<Node: Id>(successors: &Successors<Node>, members: &[Node]) -> bool {
    members.len() > 1 || successors[members[0]].contains(&members[0])
}

/// The components that are cycles.
pub(crate) fn cycles<Node: Id>(successors: &Successors<Node>) -> Vec<Vec<Node>> {
    let components = components(successors);
    components.iter().filter(|members| is_cycle(successors, members)).map(<[_]>::to_vec).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_what_they_lead_to() {
        let graph = Successors::from_iter([vec![1_u32], vec![2], vec![1, 3], vec![], vec![0, 4]]);
        assert_eq!(Vec::from_iter(components(&graph).iter()), [&[3][..], &[1, 2], &[0], &[4]]);
        assert_eq!(cycles(&graph), [vec![1, 2], vec![4]]);
    }
}
