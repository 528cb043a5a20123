package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rheocell.engine.CellEvent;

/** What adds up over an interval, or over all of them so far. */
record Sums(Jackknife shear, Map<ShearPart, Jackknife> parts, double dilation, double rotation, int[] events) {
    static final Sums ZERO = new Sums(Jackknife.ZERO, Map.of(), 0, 0, new int[CellEvent.Kind.values().length]);

    Sums(Jackknife shear, Interval interval) {
        this(shear, interval.parts, interval.dilation, interval.rotation, ZERO.events);
    }

    /** With a share of the other's motion. */
    Sums plus(double share, Sums other) {
        return new Sums(
                shear.plus(other.shear.times(share)),
                byPart(part -> part(part).plus(other.part(part).times(share))),
                dilation + share * other.dilation,
                rotation + share * other.rotation,
                events);
    }

    Sums unknown() {
        return plus(Double.NaN, ZERO);
    }

    Sums counting(List<CellEvent> more) {
        int[] counts = events.clone();
        more.forEach(event -> counts[List.of(CellEvent.Kind.values()).indexOf(event.kind())]++);
        return new Sums(shear, parts, dilation, rotation, counts);
    }

    private int count(CellEvent.Kind kind) {
        return events[List.of(CellEvent.Kind.values()).indexOf(kind)];
    }

    private Jackknife part(ShearPart part) {
        return parts.getOrDefault(part, Jackknife.ZERO);
    }

    private static <T> Map<ShearPart, T> byPart(Function<ShearPart, T> value) {
        Map<ShearPart, T> values = new EnumMap<>(ShearPart.class);
        Arrays.stream(ShearPart.values()).forEach(part -> values.put(part, value.apply(part)));
        return values;
    }

    FrameRow.Total total() {
        return new FrameRow.Total(
                shear.estimate(),
                byPart(part -> part(part).estimate()),
                dilation,
                rotation,
                count(CellEvent.Kind.T1),
                count(CellEvent.Kind.DIVISION),
                count(CellEvent.Kind.DEATH));
    }

    FrameRow.Rates rates(Jackknife rearranged, double elapsed) {
        return new FrameRow.Rates(
                shear.times(1 / elapsed).estimate(),
                rearranged.times(1 / elapsed).estimate(),
                byPart(part -> part(part).times(1 / elapsed).estimate()));
    }
}
