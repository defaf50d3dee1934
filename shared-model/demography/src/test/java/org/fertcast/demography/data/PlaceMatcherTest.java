package org.fertcast.demography.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceMatcherTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5;20;109 | 005;020;109 | 109=109;20=020;5=005
            5 | 005;5 | 5=5
            Norrby | 0114 Norrby;0115 Ostby | Norrby=0114 Norrby
            114 | 0114 Norrby;0115 Ostby | 114=0114 Norrby
            Norrby (114) | 0114 Norrby;0115 Norrby | Norrby (114)=0114 Norrby
            Abejar | 42001-Abejar | Abejar=42001-Abejar
            AT | AT: Austria;AU: Australia | AT=AT: Austria
            Skåne;Västra Götaland | Skane;Vastra Gotaland | Skåne=Skane;Västra Götaland=Vastra Gotaland
            Stockholms län | 01 Stockholm county | Stockholms län=01 Stockholm county
            Landkreis Kassel;Stadt Kassel | Kassel Kreis;Kassel city | Landkreis Kassel=Kassel Kreis;Stadt Kassel=Kassel city
            Uppsala;Uppsala county | Uppsala | Uppsala=Uppsala
            Håbo;Habo | 0305 Håbo;0643 Habo | Habo=0643 Habo;Håbo=0305 Håbo
            青森県 | 青森 | 青森県=青森
            0114 Norrbo;0115 Ostby | 0114 Norrby;0115 Ostby | 0114 Norrbo=0114 Norrby;0115 Ostby=0115 Ostby
            0114 Norrbo | 0114 Norrby | 0114 Norrbo=0114 Norrby
            """)
    void thePlacesThatAreTheSameAreJoined(String given, String known, String pairs) {
        assertThat(pairs(places(given), places(known))).isEqualTo(pairs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Norrby                     | 0114 Norrby;0115 Norrby
            District 1                 | District 2
            1. Bezirk                  | 2. Bezirk
            01 Stockholm;03 Uppsala    | 0180 Stockholm;0380 Uppsala
            03 Oslo;11 Rogaland        | 03 Uppsala;12 Skane
            00 Norway                  | 00 Sweden
            05 Kanta                   | 005 Alajarvi
            Kassel city                | Landkreis Kassel
            Kassel                     | Landkreis Kassel;Stadt Kassel
            Germany (West)             | Germany
            Newport (North)            | Newport (South)
            Well                       | Wells
            """)
    void placesThatMayDifferStayApart(String given, String known) {
        assertThat(pairs(places(given), places(known))).isEmpty();
    }

    @Test
    void codesOutweighEqualLabelsUnlessTheListsUseOtherSystemsOfCodes() {
        List<Place> known = List.of(coded("Heroy", "1515"), coded("Oslo", "0301"), coded("Moss", "0104"));

        assertThat(pairs(List.of(coded("Heroy", "1818"), coded("Oslo", "0301")), known))
                .isEqualTo("Oslo=Oslo");
        assertThat(pairs(List.of(coded("Heroy", "7001"), coded("Oslo", "7002")), known))
                .isEqualTo("Heroy=Heroy;Oslo=Oslo");
    }

    private static Place coded(String name, String code) {
        return new Place(name, code, List.of(name), "");
    }

    private static List<Place> places(String labels) {
        return Arrays.stream(labels.split(";", -1)).map(Place::of).toList();
    }

    private static String pairs(List<Place> given, List<Place> known) {
        return PlaceMatcher.match(given, known).stream()
                .map(match -> match.given().id() + "=" + match.known().id())
                .sorted()
                .collect(Collectors.joining(";"));
    }
}
