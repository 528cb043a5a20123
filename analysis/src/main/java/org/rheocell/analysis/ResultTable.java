package org.rheocell.analysis;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.rheocell.formats.text.Json;

/** Rows of numbers and text under named columns, for a CSV file or for JSON. */
public record ResultTable(List<String> header, List<List<Object>> rows) {

    public void write(Csv csv) {
        csv.texts(header).endRow();
        for (List<Object> row : rows) {
            for (Object cell : row) {
                if (cell instanceof Double number) {
                    csv.number(number);
                } else {
                    csv.text(cell.toString());
                }
            }
            csv.endRow();
        }
    }

    /** Adds an object for each row. */
    public void write(ArrayNode list) {
        for (List<Object> row : rows) {
            ObjectNode entry = list.addObject();
            for (int k = 0; k < row.size(); k++) {
                Object cell = row.get(k);
                if (cell instanceof Double number) {
                    Json.put(entry, header.get(k), number);
                } else {
                    entry.putPOJO(
                            header.get(k), cell instanceof Number || cell instanceof Boolean ? cell : cell.toString());
                }
            }
        }
    }
}
