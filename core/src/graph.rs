//! Strongly connected components, found without recursion so that no grammar overflows the stack.

/// The components of a graph given as each node's successors. A component comes after every
/// component that it leads to (Tarjan's order).
pub(crate) fn components(successors: &[Vec<u32>]) -> Vec<Vec<u32>> {
    const UNSEEN: u32 = 0;
    const DONE: u32 = u32::MAX;
    let mut low = vec![UNSEEN; successors.len()];
    let mut open: Vec<u32> = Vec::new();
    let mut path: Vec<(usize, u32, usize)> = Vec::new();
    let mut found = Vec::new();
    for root in 0..successors.len() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node as u32);
                low[node] = open.len() as u32;
                path.push((node, low[node], 0));
            }
            let Some((node, depth, edge)) = path.last_mut() else { break };
            match successors[*node].get(*edge).map(|&next| next as usize) {
                Some(next) if low[next] == UNSEEN => entering = Some(next),
                Some(next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == *depth {
                        let members = open.split_off(*depth as usize - 1);
                        members.iter().for_each(|&member| low[member as usize] = DONE);
                        found.push(members);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn components_come_after_what_they_lead_to() {
        let graph = [vec![1], vec![2], vec![1, 3], vec![], vec![0, 4]];
        assert_eq!(components(&graph), [vec![3], vec![1, 2], vec![0], vec![4]]);
    }
}
