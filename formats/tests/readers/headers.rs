//! A row index is never a capacity, and a header is never an edge.

use crate::support::edges;

#[test]
fn numbered_columns_are_a_header() {
    for file in [
        "0,1,2\nash,elm,5\nelm,oak,3\n",
        "0\t1\t2\nash\telm\t5\nelm\toak\t3\n",
        "1,2,3\nash,elm,5\nelm,oak,3\n",
        ",0,1,2\n0,ash,elm,5\n1,elm,oak,3\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"ash\",\"elm\",5\n\"2\",\"elm\",\"oak\",3\n",
    ] {
        edges(file, "")
            .are("ash>elm:5 elm>oak:3")
            .says(&["line 1", "--header none"]);
    }
    edges(",0,1,2\n0,1,2,5\n1,2,3,4\n2,3,1,6\n", "")
        .are("1>2:5 2>3:4 3>1:6")
        .says(&["--format matrix"]);
    edges(",V1,V2,V3\n1,1,2,5\n2,2,3,4\n3,3,1,6\n", "").are("1>2:5 2>3:4 3>1:6");
    edges("0,1,2\n0.0,1.0,2.5\n1.0,2.0,4.0\n", "").are("0>1:2.5 1>2:4");
    edges("0,1,2,3\na,b,5,6\n", "--capacity 3").are("a>b:5");
    edges("0,1,2\nash,elm,5\n", "--header none").are("0>1:2 ash>elm:5");
}

#[test]
fn numbers_that_may_be_an_edge_stay_one() {
    let file = "0,1,2\n0,3,5\n";
    edges(file, "")
        .are("0>1:2 0>3:5")
        .says(&["line 1", "--header 1"]);
    edges(file, "--header 1").are("0>3:5").is_quiet();
    edges("1,2,3\n2,3,5\n", "").are("1>2:3 2>3:5").is_quiet();
    edges("0,1,2\n1,ash,5\n", "").are("0>1:2 1>ash:5");
}

#[test]
fn a_header_of_two_names_is_no_edge() {
    for header in ["0,1", "V1,V2", "node1,node2", "u,v", "start,end"] {
        edges(format!("{header}\nash,elm\n"), "--missing 1").are("ash>elm:1");
    }
    edges("a,b\nc,d\n", "--missing 1").are("a>b:1 c>d:1");
    edges("node1,node2\nnode3,node4\n", "--missing 1").are("node1>node2:1 node3>node4:1");
    edges("from,to\na,b\nfrom,to\nb,c\n", "--missing 1")
        .are("a>b:1 b>c:1")
        .says(&["line 3", "header"]);
}

#[test]
fn a_row_index_is_neither_a_capacity_nor_an_end() {
    for index in [
        "",
        "Unnamed: 0",
        "X",
        "...1",
        "index",
        "row",
        "#",
        "rn",
        "S.No",
    ] {
        let file = format!("{index},source,target\n0,ash,elm\n1,elm,oak\n");
        edges(&file, "").refuses(&["no edge has a capacity"]);
        edges(&file, "--missing 7").are("ash>elm:7 elm>oak:7");
        edges(&file, "--capacity 1").are("ash>elm:0 elm>oak:1");
        edges(format!("{index},source,target,km\n0,ash,elm,9\n"), "").are("ash>elm:9");
    }
    edges(",p,q\n0,a,b\n1,b,c\n", "--missing 5").are("a>b:5 b>c:5");
    edges(",X,from,to\n1,9,1,2\n2,4,2,3\n", "").refuses(&["no edge has a capacity"]);
    edges("row,col,data\n0,1,5\n1,2,4\n", "")
        .are("0>1:5 1>2:4")
        .says(&["--ends 2,3"]);
    edges("weight,from,to\n1,a,b\n2,b,c\n", "").are("a>b:1 b>c:2");
    edges("source,target,Unnamed: 0\na,b,0\n", "").refuses(&["no edge has a capacity"]);
    edges("0,ash,elm,5\n1,elm,oak,3\n", "").are("ash>elm:5 elm>oak:3");
    edges("\"1\" 7 8 5\n\"2\" 8 9 3\n", "").are("7>8:5 8>9:3");
    edges("0,7,8,5\n1,8,9,3\n", "--capacity 4")
        .are("0>7:5 1>8:3")
        .says(&["--ends 2,3"]);
    // Here the index is the tail.
    edges(",target,km\n0,1,5\n1,2,3\n", "").are("0>1:5 1>2:3");
    edges(",next,weight\n0,1,5\n1,2,3\n", "").are("0>1:5 1>2:3");
    edges("X,Y,Z\n1,2,5\n2,3,4\n", "").are("1>2:5 2>3:4");
}

#[test]
fn r_gives_its_row_names_no_heading() {
    for file in [
        "\"from\" \"to\" \"km\"\n\"1\" 7 8 5\n\"2\" 8 9 3\n",
        "\"from\",\"to\",\"km\"\n\"40\",7,8,5\n\"3\",8,9,3\n",
        "\"V1\" \"V2\" \"V3\"\n\"e1\" 7 8 5\n\"e2\" 8 9 3\n",
        "V1\tV2\tV3\n40\t7\t8\t5\n3\t8\t9\t3\n",
        "from\tto\tweight\n1\t7\t8\t5\n2\t8\t9\t3\n",
        "   from  to  weight\n0     7   8       5\n1     8   9       3\n",
    ] {
        edges(file, "")
            .are("7>8:5 8>9:3")
            .says(&["names of the rows"]);
    }
    edges("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n", "").refuses(&["no edge has a capacity"]);
    edges("from,to,capacity\n1,2,1,000\n2,3,2,500\n", "").refuses(&["line 2", "4 fields"]);
    edges("from to bw\n1 1 2 500\n2 2 3 400\n", "").are("1>2:500 2>3:400");
    edges("from,to,bw\n1,1,2,50\n2,2,3,4\n", "").are("1>2:50 2>3:4");
    edges("from to bw\na b 5 9\nb c 3 9\n", "").refuses(&["line 2", "4 fields"]);
}
