package org.rheocell.engine.internal.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** Works out the fronts of a multifrontal factor from the pattern alone. */
final class FrontTree {
    /** Handing an entry to the parent takes as long as this many multiplications. */
    private static final double HANDOVER = 8;
    /** And so does having a front at all. */
    private static final double OVERHEAD = 2000;

    /** Children before their parents, and each subtree in one run. */
    final List<Front> fronts = new ArrayList<>();

    final List<Front> roots = new ArrayList<>();
    final int[] nextElement;

    private final Assembly assembly;
    private final int[] groupOf;
    private final int[] mark;
    private final int[] gathered;

    FrontTree(Assembly assembly) {
        this.assembly = assembly;
        nextElement = new int[assembly.firstMember.length - 1];
        groupOf = new int[assembly.order.length];
        mark = new int[groupOf.length];
        gathered = new int[groupOf.length];
    }

    void build() {
        Front[] byGroup = new Front[assembly.groupEnd.length];
        for (int g = 0, k = 0; g < byGroup.length; g++) {
            byGroup[g] = new Front();
            for (; k < assembly.groupEnd[g]; k++) {
                groupOf[assembly.order[k]] = g;
            }
        }
        for (int element = 0; element < nextElement.length; element++) {
            int first = firstGroup(assembly.members, assembly.firstMember[element], assembly.firstMember[element + 1]);
            nextElement[element] = -1;
            append(byGroup[first], element, element);
        }
        fronts.clear();
        roots.clear();
        Arrays.fill(mark, -1);
        for (int g = 0; g < byGroup.length; g++) {
            Front front = byGroup[g];
            gatherRows(front, g);
            absorbChildren(front);
            List<Front> siblings = front.rest() == 0
                    ? roots
                    : byGroup[firstGroup(front.rows, front.pivots, front.rows.length)].children;
            siblings.add(front);
        }
        arrange();
    }

    private int firstGroup(int[] unknowns, int from, int to) {
        int first = Integer.MAX_VALUE;
        for (int k = from; k < to; k++) {
            first = Math.min(first, groupOf[unknowns[k]]);
        }
        return first;
    }

    private void append(Front front, int first, int last) {
        if (front.firstElement < 0) {
            front.firstElement = first;
        } else {
            nextElement[front.lastElement] = first;
        }
        front.lastElement = last;
    }

    private void gatherRows(Front front, int g) {
        int count = gather(assembly.order, g == 0 ? 0 : assembly.groupEnd[g - 1], assembly.groupEnd[g], g, 0);
        front.pivots = count;
        for (int e = front.firstElement; e >= 0; e = nextElement[e]) {
            count = gather(assembly.members, assembly.firstMember[e], assembly.firstMember[e + 1], g, count);
        }
        for (Front child : front.children) {
            count = gather(child.rows, child.pivots, child.rows.length, g, count);
        }
        front.rows = Arrays.copyOf(gathered, count);
    }

    private int gather(int[] unknowns, int from, int to, int stamp, int already) {
        int count = already;
        for (int k = from; k < to; k++) {
            if (mark[unknowns[k]] != stamp) {
                mark[unknowns[k]] = stamp;
                gathered[count++] = unknowns[k];
            }
        }
        return count;
    }

    /** Takes over each child whose zeros would cost less here than a front of its own. */
    private void absorbChildren(Front front) {
        for (int k = front.children.size() - 1; k >= 0; k--) {
            Front child = front.children.get(k);
            double zeros = Front.cost(child.pivots, front.rows.length) - Front.cost(child.pivots, child.rest());
            if (zeros < OVERHEAD + HANDOVER * child.rest() * child.rest() / 2) {
                int[] rows = Arrays.copyOf(child.rows, child.pivots + front.rows.length);
                System.arraycopy(front.rows, 0, rows, child.pivots, front.rows.length);
                front.rows = rows;
                front.pivots += child.pivots;
                front.children.remove(k);
                front.children.addAll(child.children);
                if (child.firstElement >= 0) {
                    append(front, child.firstElement, child.lastElement);
                }
            }
        }
    }

    /** From the roots down, since a child's rest takes the order that it has in the parent. */
    private void arrange() {
        Arrays.fill(mark, -1);
        int stamp = 0;
        Deque<Front> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            Front front = waiting.pop();
            fronts.add(front);
            for (Front child : front.children) {
                sortRest(child, front, stamp++);
                waiting.push(child);
            }
        }
        Collections.reverse(fronts);
    }

    private void sortRest(Front child, Front parent, int stamp) {
        for (int k = child.pivots; k < child.rows.length; k++) {
            mark[child.rows[k]] = stamp;
        }
        child.inParent = new int[child.rest()];
        for (int row = 0, k = 0; k < child.inParent.length; row++) {
            child.inParent[k] = row;
            child.rows[child.pivots + k] = parent.rows[row];
            k += mark[parent.rows[row]] == stamp ? 1 : 0;
        }
    }
}
