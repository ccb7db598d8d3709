//! Which columns are used, and what happens to edges with no capacity.

use crate::support::widths;

#[test]
fn columns_are_chosen_by_name_and_reported() {
    for file in [
        "to_node from_node capacity risk\nb a 5 .1\n",
        "id,edge1_id,edge2_id,node1_id,node2_id,capacity\n0,1,2,a,b,5\n",
        "Weight,Bandwidth (Mbit/s),Destination,Source\n9,5,b,a\n",
        "A-End,Z-End,Circuit,Speed\na,b,77,5\n",
        "size,from,to\n5,a,b\n",
        "# ToNodeId\tFromNodeId\tW\nb\ta\t5\n",
    ] {
        widths(file, "--from a")
            .gives("a=inf b=5")
            .says(&["tail from \"", "capacity from \""]);
    }
}

#[test]
fn unclear_columns_are_asked_for() {
    widths("a,b,5,1400000000\n", "--from a").refuses(&["--capacity", "1, 2, 3, 4"]);
    widths("p,q,r,s\n1,2,3,4\n", "--from 1").refuses(&["--ends", "4 \"s\""]);
    widths("from,to,km,ms\na,b,1,2\n", "--from a --missing 1").refuses(&["--capacity", "3 \"km\""]);
    widths("from,to,bw,bandwidth\na,b,1,2\n", "--from a").refuses(&["--capacity"]);
    widths("id,from,to\n7,a,b\n", "--from a").refuses(&["no edge has a capacity"]);
    widths("to,site,size\nb,a,5\n", "--from a").refuses(&["--ends"]);
    widths("source,capacity,length\na,5,1\n", "--from a").refuses(&["--ends"]);
    widths("5,a,b,c\n", "--from a --capacity 1").refuses(&["--ends"]);
}

#[test]
fn columns_are_given_by_name_or_number() {
    let file = "p,q,Link rate,s\n1,2,3,4\n";
    widths(file, "--from 4 --ends s,1 --capacity link_rate").gives("1=3 4=inf");
    widths("a,b,5,6\n", "--from a --capacity 4").gives("a=inf b=6");
    widths(file, "--from 1 --capacity linkrat").refuses(&["nearest: \"Link rate\""]);
    widths(file, "--from 1 --capacity 0").refuses(&["count from 1"]);
    widths(file, "--from 1 --ends p,1").refuses(&["both the tail and the head"]);
    widths(file, "--from 1 --ends p,q --capacity q").refuses(&["is an end"]);
    widths("from,to,x,x\na,b,1,2\n", "--from a --capacity x").refuses(&["several columns"]);
}

#[test]
fn a_missing_capacity_is_an_error_unless_settled() {
    let file = "from,to,capacity\na,b,5\nb,c,\na,d,N/A\na,e,NaN\n";
    widths(file, "--from a").refuses(&["3 of 4", "line 3", "--missing"]);
    widths(file, "--from a --missing skip")
        .gives("a=inf b=5 c= d= e=")
        .says(&["skipped 3"]);
    widths(file, "--from a --missing 1k").gives("a=inf b=5 c=5 d=1000 e=1000");
    widths("a b\nb c\n", "--from a --missing -1").gives("a=inf b=-1 c=-1");
    widths("a b\nb c\n", "--from a --missing skip").refuses(&["--missing 1"]);
}
