package jdk

func (l *library) addIntrinsics() {}
