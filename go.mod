module github.com/defensive-jvm/djvm

go 1.26.0
