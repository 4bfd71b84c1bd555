package password

import (
	"strings"
	"testing"
)

func TestWeakPasswordsAreRefusedByKind(t *testing.T) {
	for kind, passwords := range map[string][]string{
		"repeats":  {"11111111", "88888888888", "aaaaaaaa", "１１１１１１１１", "abababab", "12341234", "11223344"},
		"one sign": {"好好好好好好好好", "        "},
		"runs":     {"12345678", "87654321", "abcdefgh", "0123456789", "abcd1234", "12344321", "a1234567"},
		"keyboard": {"qwertyui", "asdfghjk", "1qaz2wsx", "1q2w3e4r", "poiuytre", "qwer1234", "!@#$%^&*", "147258369"},
		"common":   {"password", "Password1", "p@ssw0rd", "iloveyou", "admin123", "woaini1314", "password123"},
		"dates":    {"19850612", "2026-06-15"},
		"the name": {"示例张三示例张三", "示例张三1234", "zhangsan", "zhangsan123", "ZhangSan", "zs123456", "shilizhangsan"},
	} {
		for _, password := range passwords {
			if Check(password, "示例张三", NotTrivial) == nil {
				t.Errorf("%s: %q is taken, at %.0f", kind, password, strengthOf(password, "示例张三"))
			}
		}
	}
	if Check("Example Person", "Example Person", NotTrivial) == nil {
		t.Error("a name in Latin letters is taken")
	}
}

func TestAPersonIsAskedForMoreThanAProgram(t *testing.T) {
	for _, password := range []string{"zhangsan7392", "long enough"} {
		if Check(password, "示例张三", NotTrivial) != nil || Check(password, "示例张三", Fair) == nil {
			t.Errorf("%q is at %.0f", password, strengthOf(password, "示例张三"))
		}
	}
}

func TestGoodPasswordsAreTaken(t *testing.T) {
	for _, password := range []string{
		"k7#Vq2mz", "correct horse battery staple", "油罐旁边有棵枣树", "zaoshu-luotuo-47",
		"𠮷ئۇيغۇر한국어", "k7#Vq2mz" + strings.Repeat("x", 1<<16),
	} {
		if err := Check(password, "示例张三", Fair); err != nil {
			t.Errorf("%.30q is refused, at %.0f", password, strengthOf(password, "示例张三"))
		}
	}
}
