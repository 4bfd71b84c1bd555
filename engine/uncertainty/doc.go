// Package uncertainty works out how well a tank's capacity is known, by the GUM (JCGM 100, JJF 1059.1).
package uncertainty
