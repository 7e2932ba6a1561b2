"""Texts that one sign or one condition decides, each with what should be read from it."""

S, DAYS = [15, 14, 3], ["2021-03-14", "2021-04-02"]


def case(text, read, warnings=0, **options):
    """`read` is the serials, or other data, or None where the text must be refused."""
    read = {"serials": read} if isinstance(read, list) else read
    return {"text": text, "options": options, "read": read, "warnings": warnings or int(not read)}


def dated(serials, dates):
    return {"serials": serials, "dates": dates.split()}


def series(**groups):
    return {"series": [{"name": name, "serials": serials} for name, serials in groups.items()]}


def times(text, read, warnings=0, **options):
    return case(text, read and {"times": read}, warnings, **options) | {"command": "endpoint"}


SEPARATORS = [
    case("19 40 42 60 n/a 7.5", None),
    case("12x4x, 9x1xx, 1x33x", None),
    case("105,020\n230,114", [105020, 230114]),
    case("280,193\n280,215", [280193, 280215], 1),
    case("101,205,330\n412,518,600\n710", [101, 205, 330, 412, 518, 600, 710], 1),
    case("1 234", [1, 234], 1),
    case("15; 14,5; 3", None),
    case("15\n14,5\n3\n9", None),
    case("15; 14,3,9", [15, 14, 3, 9]),
    case("15,14,\n3,9,", [15, 14, 3, 9]),
    case("12,480, 3,877, 2O,151", None),
    case("A 15, B 14, A 3", series(A=[15, 3], B=[14]), split="prefix"),
    case("- KV 15\n- IS 14\n- KV 3", series(KV=[15, 3], IS=[14]), split="prefix"),
    case("Tank 15, Tank 14, Tank 3", S),
    case("- Anna 15\n- Tom 14\n- Li 3", S),
    case("1. 15 2. 14 3. 3", S),
    case("15 x2, 14", [15, 15, 14]),
]
TITLES_AND_NOTES = [
    case("2024\ntank,place\n15,A\n14,B\n3,C", S),
    case("Report 12\nChassis\n15\n14\n3", S),
    case("Report 12\nSeen in Ulm\n15\n14\n3", S, 1),
    case("Serial\n1960 (mine)\n5717\n2847", [1960, 5717, 2847]),
    case("1944 (survey)\n15\n14\n3", S),
    case("15\n14\n3\nThanks!", S),
    case("15\n14\n3\nall of them captured", S),
    case("1015\n2214\n1303\nSource: the 2019 survey", [1015, 2214, 1303]),
    case("15\nalso saw 97 yesterday\n14\n3", S, 1),
    case("15\nalso saw 97 yesterday\n14\n3", [15, 97, 14, 3], odd_lines="keep"),
    case("Anna: 15, 9\nMax: 14, 3", series(Anna=[15, 9], Max=[14, 3])),
    case("Serials:\nJune: 15, 14\nJuly: 3, 9", series(June=[15, 14], July=[3, 9])),
    case("serial,place\n15,A\nall of these were burnt\n14,B\n3,C", S),
    case("serial,place\n15,A\n77 seen in Ulm\n14,B\n3,C", None),
    case("serial,place\n15,A\nunknown\n14,B\n3,C", S),
    case("serial,place\n15,A\n14\n3,C\n9,D", [15, 14, 3, 9], 1),
    case("Serial\tPlace\n1943\n15\tA\n14\tB\n1944\n3\tC", S, 1),
    case("serial,place\n15,A\n77\n14,B\n88\n3,C", [15, 77, 14, 88, 3], 1),
    case(
        "3\n3 May 2021\n14\n4 June 2021\n15\n9 July 2021",
        dated([3, 14, 15], "2021-05-03 2021-06-04 2021-07-09"),
    ),
    case(
        "#15\nsent 3 May 2021\n#14\nsent 4 June 2021\n#3\nsent 9 July 2021\n#8",
        [15, 14, 3, 8],
        1,
        unreadable="skip",
    ),
]
STATISTICS = [
    case("x,serial\nA,15\nB,14\nC,9\n\nk,3\nMean,12", [15, 14, 9], 1),
    case("x,serial,y\nA,15,a\nB,14,b\nC,3,c\nTotal loss,9,d", [15, 14, 3, 9], 1),
    case("x,serial\nA,15\nB,14\nC,3\nTotal loss,lots", S),
    case("15, 14, 3, 32", [15, 14, 3, 32]),
    case("0, 900, 0, 700, 400", [0, 900, 0, 700, 400]),
    case("0\n0\n900\n900\n400", [0, 0, 900, 900, 400]),
    case("500\n1200\n300\n1200\n40", [500, 1200, 300, 1200, 40]),
    case("7\n900\n700\n400", [7, 900, 700, 400]),
]
COLUMNS = [
    case("tank,Order total\n15,70\n14,90\n3,20", S, 1),
    case("tank,SKU\n15,7021\n14,7950\n3,7100", S, 1),
    case("tank,Notes\n15,2 dents\n14,3 owners\n3,4 keys", S),
    case("tank,x\n15,20210314\n14,20200402\n3,20220101", S),
    case("order,x\n20210314,A\n20200402,B", [20210314, 20200402], 1),
    case("x,y\n1961,A\n1950,B\n1977,C", [1961, 1950, 1977], 1),
    case("a,a\n15,x\n14,y\n3,z", S, column="1"),
    case("a,b\n15,x\n14,y\n3,z", None, column="3"),
    case(
        "order,n\n1610668800,5\n1618876800,7\n1629849600,8\n1642118400,9",
        [1610668800, 1618876800, 1629849600, 1642118400],
        1,
    ),
    case("serial,place\n15,A\n14,B", None, count_column="place"),
    case("serial,n\n15,20000\n14,1", None, count_column="n"),
    case('owner,serials\nA,"1015 2214"\nB,3030\nC,4721', [1015, 2214, 3030, 4721]),
    case('owner,serials\nA,"115,214"\nB,303\nC,472', [115, 214, 303, 472], thousands="no"),
    case('owner,serials\nA,"1015, 1961"\nB,3030\nC,4721', [1015, 1961, 3030, 4721], 1),
    case("Serial,15,14,3\nPlace,A,B,C", S),
    case('"serial" "x"\n"1" 15 "a"\n"2" 14 "b"\n"3" 3 "c"', S),
]
DATES = [
    case(
        "serial,date\n3,3/1/2021\n14,4/1/2021\n15,5/1/2021",
        dated([3, 14, 15], "2021-03-01 2021-04-01 2021-05-01"),
        1,
    ),
    case("serial,date\n3,3/1/2021\n14,4/2/2021", dated([3, 14], "2021-01-03 2021-02-04"), 1),
    case("serial,date\n3,1/1/2021\n14,2/2/2021", dated([3, 14], "2021-01-01 2021-02-02")),
    case("serial,date\n3,1/1/21\n14,2/2/21", dated([3, 14], "1921-01-01 1921-02-02"), epoch="1900"),
    case("serial,date\n3,1/1/21\n14,2/2/21", None, epoch="soon"),
    case("serial,built\n3,44211\n14,44306", dated([3, 14], "2021-01-15 2021-04-20"), 1),
    case("serial,x\n3,44211\n14,44306", [3, 14]),
    case("serial,date\n3,12\n14,20", [3, 14]),
    case("id,created\n3,1610668800\n14,1610755200", dated([3, 14], "2021-01-15 2021-01-16")),
    case(
        "Year,Serial\n1950,1001-1500\n1951,1501-2300\n1952,2301 and up",
        dated(
            [1001, 1500, 1501, 2300, 2301], "1950-01-01 1950-12-31 1951-01-01 1951-12-31 1952-01-01"
        ),
        1,
    ),
    case(
        "Year,First,Last\n1950,1,40\n1951,900,950",
        dated([1, 900, 40, 950], "1950-01-01 1951-01-01 1950-12-31 1951-12-31"),
        1,
    ),
    case("From,To\n1,400\n401,900\n901,1500", None),
    case(
        "Invoice 1043 on 3 March 2024\nInvoice 1188 on 9 May 2024",
        dated([1043, 1188], "2024-03-03 2024-05-09"),
    ),
    case("1950, 1961, 1977, 1988", [1950, 1961, 1977, 1988]),
]
SCHEMES = [
    case(
        "96385074\n73513537\n40170725\n55123457\n12345670",
        [9638507, 7351353, 4017072, 5512345, 1234567],
        1,
    ),
    case(
        "\n".join(str(70 * n) for n in range(1001, 1900, 97)),
        [70 * n for n in range(1001, 1900, 97)],
    ),
    case("2019-2200, 2021-2314", series(**{"2019": [2200], "2021": [2314]}), split="prefix"),
    case("100-150, 100-170, 100-120", [150, 170, 120]),
    case("1001-1500\n1501-2300", [1500, 2300], 1, counter="1001-[1500]"),
    case("1.234.567\n2.345", [1234567, 2345]),
    case("A1.5, A2.5", None),
    case("15, 10:30, 3", None),
    case("2401.00812, 2402.10020", None),
    case("3.1416, 3.1415, 2.7183", None),
    case("AB12, A105, AB7, A33", series(AB=[12, 7], A=[105, 33]), 1, split="prefix"),
    case("15A, 14B, 3A", S, split="none"),
    case("K[1]5", None, counter="[zz:15]"),
    case("K-15, K-14, L-3", S, counter="{K}-[15]", split="none"),
    case(
        "https://a.example/15/x9\nhttps://a.example/14/x7",
        [9, 7],
        counter="https://a.example/15/x[9]",
    ),
    case("12345X, 543210", [12345, 54321], counter="[12345]6"),
]
SENTENCES = [
    case("12 tanks, max 340", {"count": 12, "max": 340}),
    case("340 was the highest of the 12 that we saw", {"count": 12, "max": 340}),
    case("12 Anna\n340 Max", [12, 340], 1),
    case(
        "Mine is 40718, and Jo has 38266. The one in the shed, bought in 1999, is 45093.",
        [40718, 38266, 45093],
        1,
    ),
    case("Anna - 15 (3021)\nTom - 14\nLi - 3\nJo - 9", [15, 14, 3, 9], 1),
    case("Anna #15, 17\nTom #14\nLi #3", S, 1),
    case("Anna #15 and #17\nTom #14\nLi #3", [15, 17, 14, 3]),
    case("15. Anna\n14. Tom\n3. Li", S),
    case("1. 15 Anna\n2. 14 Tom\n4. 3 Li\n5. 9 Jo", [15, 14, 3, 9]),
]
SIGHTINGS = [
    times("seen,filed\n2021-03-14,2022\n2021-04-02,2023", DAYS),
    times("depth,age BP\n150,12500\n120,11200", [-12500, -11200]),
    times("age BP,age error\n12500,150\n11200,120", [-12500, -11200]),
    times("depth,x\n150,1915\n120,1922", [1915, 1922]),
    times("depth,x\n15,515\n12,622", [515, 622]),
    times("year,month,day\n2021,3,14\n2021,4,2", DAYS),
    times("date\n44269\n44288", DAYS, 1),
    times("day\n44269\n44288", [44269, 44288]),
    times("c. 1901, early 1907", [1901, 1907]),
    times("12.5 ka, 11200 BP, 9000", [-12500, -11200, -9000]),
    times("2400 BC, 4000 BP", None),
    times("0,5 1,25 3,75", [0.5, 1.25, 3.75], 1),
    times("12.500\n9.800", [12500, 9800], thousands="yes"),
    times("x;time\nA;3,435\nB;1,286", [3435, 1286], thousands="yes"),
    times("x\ttime\nA\t3,435\nB\t1,286", [3.435, 1.286], thousands="no"),
    times("x\ttime\nA\t13,435\nB\t11,286", [13435, 11286]),
    times("x;Ma\nA;66,435\nB;67,286", [-66435000, -67286000], 1),
    times(
        "x,year\nA,1901\nA,1907\nA,1912\nB,1950\nB,1961\nB,1977",
        [1901, 1907, 1912, 1950, 1961, 1977],
        1,
    ),
    times(
        "<table><tr><th>year<th>x<tr><td rowspan=2>1915<td>a<tr><td>b<tr><td>1922<td>c</table>",
        [1915, 1915, 1922],
    ),
    times("1901 seen at the lake\n1907 seen, as in 1905\n1912 shot", [1901, 1907, 1912], 1),
]
CLOSE_CALLS = [
    *SEPARATORS,
    *TITLES_AND_NOTES,
    *STATISTICS,
    *COLUMNS,
    *DATES,
    *SCHEMES,
    *SENTENCES,
    *SIGHTINGS,
]
